import io, json, os
from flask import Flask, request
from log_flask import log_flask

name = json.loads(os.environ["NAME"])
app = Flask(__name__)
app.add_url_rule("/pets/1", "get", lambda: {"id": 9007199254740993, "name": name})
app.add_url_rule("/pets", "add", lambda: ("", 204), methods=["POST"])
app.add_url_rule("/photos", "upload", lambda: (request.form["title"], {"Content-Type": "text/plain"}), methods=["POST"])
log_flask(app)

client = app.test_client()
client.get("/pets/1?full=true")
client.post("/pets", json={"name": name})
form = {"title": "é", "photo": (io.BytesIO(b"\xff"), "a")}
assert client.post("/photos", data=form, headers={"X-Size": os.environ["SIZE"]}).text == "é"
