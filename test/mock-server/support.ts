export const contract = {
  "GET:/users": {
    query: { "q?": "string", "page?": "number:int", "role?": "string" },
    payload_shape: { users: "User:pick{id name role}[]" },
    payload_headers: { "X-Total": "number:int", "Access-Control-Allow-Origin": "string", "Content-Length": "number" },
  },
  "POST:/users": { body: "User:omit{id}", status: 201, payload_shape: { user: "User" } },
  "GET:/users/:id": {
    params: { id: "number:int" },
    payload_shape: { user: "User", ok: "bool" },
    responses: { 404: "Problem", "5XX": null },
  },
  "PUT:/users/:id": { params: { id: "number:int" }, body: "User:omit{id}", payload_shape: "User" },
  "PATCH:/users/:id": { params: { id: "number:int" }, body: { user: "User:partial" }, payload_shape: "User" },
  "DELETE:/users/:id": { params: { id: "number:int" }, status: 204 },
  "GET:/feed": { payload_type: "text/event-stream", payload_shape: { id: "string:uuid" } },
  config: {
    serializers: {
      User: { id: "number:int", name: "string:name", role: "string:enum{admin member}", "bio?": "string" },
      Problem: { message: "string" },
    },
  },
} as const;

export const ada = { name: "Ada", role: "admin" } as const;

/** Calls a handler, or the server at a URL, and gives the status and the JSON. */
export function caller(target) {
  return async (method, path, body = undefined, headers = {}) => {
    const init = { method, headers: { "content-type": "application/json", ...headers }, body: JSON.stringify(body) };
    const response = await (typeof target === "string"
      ? fetch(target + path, init)
      : target(new Request(`http://localhost${path}`, init)));
    const text = await response.text();
    return {
      status: response.status,
      headers: response.headers,
      text,
      json: /json/.test(response.headers.get("content-type")) ? JSON.parse(text) : undefined,
    };
  };
}
