import json, os
from starlette.applications import Starlette
from starlette.responses import JSONResponse, PlainTextResponse, Response
from starlette.routing import Route
from starlette.testclient import TestClient
from log_httpx import log_httpx

name = json.loads(os.environ["NAME"])
client = TestClient(Starlette(routes=[
    Route("/pets/1", lambda request: JSONResponse({"id": 9007199254740993, "name": name})),
    Route("/pets", lambda request: Response(status_code=204), methods=["POST"]),
    Route("/photos", lambda request: PlainTextResponse("é"), methods=["POST"]),
]))
client.event_hooks = {"response": [log_httpx]}

client.get("/pets/1?full=true")
client.post("/pets", json={"name": name})
answer = client.post("/photos", data={"title": "é"}, files={"photo": b"\xff"}, headers={"X-Size": os.environ["SIZE"]})
assert answer.text == "é"
