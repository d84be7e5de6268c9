"""An API with one right route, one wrong one and one that needs a token. Prints its port."""
import json
from http.server import BaseHTTPRequestHandler, HTTPServer

ANSWERS = {"/api/users": [{"id": 7, "name": "Ada"}], "/api/users/7": {"id": "7", "name": "Ada"}}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200 if self.path in ANSWERS else 401)
        self.send_header("Content-Type", "application/json")
        self.end_headers()
        self.wfile.write(json.dumps(ANSWERS.get(self.path)).encode())


server = HTTPServer(("127.0.0.1", 0), Handler)
print(server.server_port, flush=True)
server.serve_forever()
