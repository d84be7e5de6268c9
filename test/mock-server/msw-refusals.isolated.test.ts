import { setupServer } from "msw/node";
import { afterAll, afterEach, expect, test } from "vitest";
import { createMswHandlers } from "../../src/mock-server/msw.js";
import { caller } from "./support.js";

const contract = {
  "POST:/users": {
    body: { name: "string" },
    status: 204,
    security: ["token"],
    responses: { 422: { payload_shape: { message: "string" } } },
  },
  config: { security_schemes: { token: { type: "http", scheme: "bearer" } } },
} as const;

const baseUrl = "http://localhost";
const mocks = createMswHandlers(contract, { baseUrl, auth: true });
const server = setupServer(...mocks);
server.listen({ onUnhandledRequest: "error", onUnhandledFrame: "error" });
afterEach(mocks.reset);
afterAll(() => server.close());
const post = (body, headers: object = { authorization: "Bearer x" }) =>
  caller(baseUrl)("POST", "/users", body, headers);

test("a request with no credential gets 401", async () => {
  expect((await post({ name: "Ada" }, {})).status).toBe(401);
});

test("a bad request gets the declared 422", async () => {
  expect(await post({ name: 7 })).toMatchObject({
    status: 422,
    json: { message: "body.name: Expected a string, got 7" },
  });
});

test("a stub sets headers", async () => {
  mocks.stub("POST:/users", undefined, { headers: { location: "/users/1" } });
  expect((await post({ name: "Ada" })).headers.get("location")).toBe("/users/1");
});

test("requests are kept", async () => {
  await post({ name: "Ada" });
  expect(mocks.requests("POST:/users")).toMatchObject([{ body: { name: "Ada" } }]);
});
