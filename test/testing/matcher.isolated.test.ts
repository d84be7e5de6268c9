import { pathToFileURL } from "node:url";
import { afterEach, expect, test, vi } from "vitest";
import { expectFullCompliance } from "../../src/vitest.js";
import { createFolder } from "../support/folder.js";

const contract = {
  "GET:/users/:id": {
    payload_shape: { id: "number:int", tags: "string[]" },
    responses: { 404: { payload_shape: { message: "string" } } },
  },
  "GET:/users/me": { payload_shape: "bool" },
  "POST:teams/{team-id}/": { payload_shape: "number" },
  "DELETE:/users/:id": { status: 204 },
  "GET:/maybe": { payload_shape: "User:optional" },
  "GET:/logo": { payload_type: "image/png" },
  config: { serializers: { User: { id: "number" } } },
};
const user = { id: 7, tags: [] };

afterEach(() => vi.unstubAllEnvs());

test.each([
  [user, "get", "/users/:id"],
  [user, "GeT", "users/:id/"],
  [user, "GET:/users/:id"],
  [user, "get:/users/7/"],
  [user, "get", "https://example.com:8080/users/7?next=/users/me#top"],
  [user, "get", new URL("http://localhost/users/a%2Fb")],
  [true, "get", "/users/me"],
  [1, "post", "/teams/{team-id}"],
  [1, "post", "/teams/3"],
  [Buffer.from("png"), "GET:/logo"],
])("%j complies with %s %s", (body, ...route) => {
  expect(body).toPassCompliance(...route, { contract });
  expect("wrong").not.toPassCompliance(...route, { contract });
});

test("a failure lists each path with what was expected and what came", () => {
  expect(() => expect({ id: "7", tags: ["a", 2] }).toPassCompliance("get", "/users/7", { contract })).toThrow(
    /comply with GET:\/users\/:id:\n\n {2}id: Expected .*, got "7"\n {2}tags\[1\]: Expected a string, got 2$/,
  );
  expect(() => expect(user).not.toPassCompliance("get", "/users/7", { contract })).toThrow("but it does");
});

test("status picks a response, and strict refuses unknown keys", () => {
  expect({ message: "" }).toPassCompliance("GET:/users/:id", { contract, status: 404 });
  expect(user).not.toPassCompliance("GET:/users/:id", { contract, status: 404 });
  expect({ ...user, secret: 1 }).toPassCompliance("GET:/users/:id", { contract });
  expect({ ...user, secret: 1 }).not.toPassCompliance("GET:/users/:id", { contract, strict: true });
});

test("unknownKeys is taken as validate takes it, and outranks strict", () => {
  const body = { ...user, secret: 1 };
  expect(body).not.toPassCompliance("GET:/users/:id", { contract, unknownKeys: "reject" });
  expect(body).toPassCompliance("GET:/users/:id", { contract, unknownKeys: "allow", strict: true });
  expect(() => expect(body).not.toPassCompliance("GET:/users/:id", { contract, unknownKeys: "no" })).toThrow(
    /unknownKeys is/,
  );
});

test("no body is whatever a test client gives for none", () => {
  for (const body of [undefined, "", {}, Buffer.alloc(0)])
    expect(body).toPassCompliance("DELETE:/users/1", { contract });
  for (const body of [null, "x", [], { id: 1 }, new Blob(["x"])])
    expect(body).not.toPassCompliance("DELETE:/users/1", { contract });
  expect("").toPassCompliance("GET:/maybe", { contract });
  expect({}).not.toPassCompliance("GET:/maybe", { contract });
});

test.each([
  [["get", "/user/:id", { contract }], "Did you mean 'GET:/users/:id'?"],
  [["put", "/users/7", { contract }], "That path has GET, DELETE"],
  [["head", "/users/7", { contract }], "That path has GET"],
  [["GET:/users/7", { contract, status: 500 }], "No response has status 500"],
  [["GET:/users/7", { contract, stirct: true }], "Did you mean 'strict'?"],
  [["GET:/users/7", { contract: Promise.resolve(contract) }], "await it"],
  [["GET:/users/7", { contract: "absent.json" }], "absent.json"],
  [["/users/7"], "toPassCompliance takes"],
  [["http://localhost/users/7"], "toPassCompliance takes"],
  [[], "toPassCompliance takes"],
])("a mistaken call throws, under .not too: %#", (args, message) => {
  expect(() => expect(1).not.toPassCompliance(...args)).toThrow(message);
});

test("a contract's file is read once", () => {
  const { path, write } = createFolder({ "api.json": contract });
  vi.stubEnv("API_CONTRACT_PATH", path("api.json"));
  expect(user).toPassCompliance("GET:/users/7");
  write("api.json", "broken");
  expect(user).toPassCompliance("GET:/users/7");
  expect(user).toPassCompliance("GET:/users/7", { contract: pathToFileURL(path("api.json")) });
});

test("only a pass covers a route, and only in its own contract", () => {
  const contract = { "GET:/a": { payload_shape: "bool" }, "GET:/b": { payload_shape: "bool" } };
  expect(1).not.toPassCompliance("GET:/a", { contract });
  expect(() => expect(1).toPassCompliance("GET:/a", { contract })).toThrow("The body does not comply with GET:/a");
  expect(() => expect(true).not.toPassCompliance("GET:/a", { contract })).toThrow(
    "Expected the body not to comply with GET:/a",
  );
  expect(1).toPassCompliance("GET:/a", { contract: { "GET:/a": { payload_shape: "number" } } });
  expect(true).toPassCompliance("GET:/b", { contract });
  expect(() => expectFullCompliance({ contract })).toThrow("covers 1 of 2 routes:\n\n  GET:/a\n");
  expect(true).toPassCompliance("GET:/a", { contract: structuredClone(contract) });
  expectFullCompliance({ contract });
});

test("a Response or a promise is a mistaken call, not a body", () => {
  expect(() => expect(new Response()).toPassCompliance("GET:/maybe", { contract })).toThrow(
    "not a Response: pass await response.json()",
  );
  expect(() => expect(Promise.resolve(user)).not.toPassCompliance("GET:/maybe", { contract })).toThrow("not a Promise");
});

const live = { "WS:/rooms/:id": { client_messages: "number", server_messages: "bool", responses: { 403: "string" } } };

test.each([
  ["the server's message", true, {}],
  ["the client's message", 1, { part: "client_messages" }],
  ["a refusal", "No", { status: 403 }],
])("%s complies with a WebSocket route", (_, value, options) => {
  expect(value).toPassCompliance("ws", "wss://example.com/rooms/7", { ...options, contract: live });
});

test("the client's message does not pass for the server's", () => {
  expect(1).not.toPassCompliance("WS:/rooms/:id", { contract: live });
});

test("a WebSocket route is covered once a message has passed", () => {
  const contract = { "WS:/covered": { server_messages: "bool" } };
  expect(() => expectFullCompliance({ contract })).toThrow("WS:/covered");
  expect(true).toPassCompliance("WS:/covered", { contract });
  expect(() => expectFullCompliance({ contract })).not.toThrow();
});
