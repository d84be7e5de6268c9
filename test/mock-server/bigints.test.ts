import { expect, test } from "vitest";
import { createMockHandler } from "../../src/mock-server.js";

const contract = {
  "GET:/users": { query: { page: "number:int:default{1}" }, payload_shape: "Page<User>" },
  "POST:/users": { body: "User", payload_shape: "User" },
  "GET:/users/:id": { params: { id: "bigint" }, payload_shape: "User" },
  config: { serializers: { "Page<T>": { items: "T[]" }, User: { id: "bigint", at: ["number", "number"] } } },
} as const;

const ID = "123456789012345678901234567890";
const USER = `{"id":${ID},"at":[1,2]}`;

async function textOf(handler, path, body = undefined) {
  const init = { method: body ? "POST" : "GET", headers: { "content-type": "application/json" }, body };
  return (await handler(new Request(`http://localhost${path}`, init))).text();
}

test("a bigint in the path lands in the payload", async () => {
  expect(await textOf(createMockHandler(contract), `/users/${ID}`)).toContain(`"id":${ID},`);
});

test("a bigint and a tuple of the body show in the answer", async () => {
  expect(await textOf(createMockHandler(contract), "/users", USER)).toBe(USER);
});

test.each(["/users", `/users/${ID}`])("a posted item with a bigint ID shows at %s", async (path) => {
  const handler = createMockHandler(contract, { stateful: true });
  await textOf(handler, "/users", USER);
  expect(await textOf(handler, path)).toContain(USER);
});

test("a stub keeps each digit", async () => {
  const handler = createMockHandler(contract);
  handler.stub("GET:/users/:id", { id: BigInt(ID) });
  expect(await textOf(handler, "/users/1")).toContain(`"id":${ID},`);
});

test("a stub that is set over HTTP keeps each digit", async () => {
  const handler = createMockHandler(contract);
  const command = `{"httpMethod":"get","path":"/users/:id","payload":${USER}}`;
  await textOf(handler, "/__api_contract_internal/mock_endpoint", command);
  expect(await textOf(handler, "/users/1")).toBe(USER);
});
