import { describe, expect, test } from "vitest";
import { ContractViolationError } from "../../src/client.js";
import { json } from "../support/http.js";
import { connect, failureOf } from "./support.js";

const contract = {
  "GET:/user": {
    payload_shape: { id: "number" },
    responses: { 404: "Problem", "4XX": { payload_type: "text/plain" } },
  },
  "GET:/default": { payload_shape: "null", responses: { default: "Problem" } },
  "HEAD:/user": { payload_shape: { id: "number" } },
  "GET:/optional": { payload_shape: "string:optional" },
  "GET:/nothing": { payload_shape: null },
  "GET:/text": { payload_type: "text/plain" },
  "GET:/file": { payload_type: "image/png" },
  "GET:/page": {
    payload_shape: "unknown",
    payload_headers: { "X-Total": "number:int", "x-ids": "number[]", "x-more?": "bool", "Set-Cookie": "string" },
  },
  "GET:/any": { payload_shape: "unknown", payload_headers: { "[string]": "string:min{2}" } },
  "GET:/keys": { payload_shape: JSON.parse('{"__proto__":{"a":"number"},"constructor":"string"}') },
  config: { serializers: { Problem: { message: "string" } }, responses: { 401: "Problem" } },
};
const raw = (status, type, body) => (response) => response.writeHead(status, { "content-type": type }).end(body);
const resultOf = async (route, answer, options) => (await connect(contract, answer, options)).api(route);
const pathsOf = (error) => error.issues.map(({ path }) => path.join("."));

test("a success has data with any unknown keys, and the response", async () => {
  const result = await resultOf("GET:/user", json({ id: 1, more: true }));
  const { response } = result;
  expect(response).toBeInstanceOf(Response);
  expect(result).toEqual({ ok: true, status: 200, data: { id: 1, more: true }, headers: response.headers, response });
});

test.each([
  ["its own status", "GET:/user", json({ message: "a" }, 404), 404, { message: "a" }],
  ["config", "GET:/user", json({ message: "a" }, 401), 401, { message: "a" }],
  ["4XX", "GET:/user", raw(409, "text/plain", "12"), 409, "12"],
  ["default", "GET:/default", json({ message: "a" }, 500), 500, { message: "a" }],
  ["nothing, in HTML", "GET:/user", raw(502, "text/html", "<h1>"), 502, "<h1>"],
  ["nothing, in JSON", "GET:/user", json({ a: 1 }, 500), 500, { a: 1 }],
  ["nothing, in broken JSON", "GET:/user", raw(500, "application/json", "{"), 500, "{"],
  ["nothing, and empty", "GET:/user", raw(500, "application/json", ""), 500, undefined],
  ["4XX, on HEAD", "HEAD:/user", json({}, 401), 401, undefined],
])("a failure declared by %s", async (_, route, answer, status, error) => {
  const result = await resultOf(route, answer);
  expect([result.ok, result.status, result.error]).toEqual([false, status, error]);
});

test.each([{ "content-length": 0 }, { "transfer-encoding": "chunked" }])("an empty body with %j", async (headers) => {
  const empty = json(undefined, 200, headers);
  for (const route of ["GET:/optional", "GET:/nothing", "HEAD:/user"]) {
    expect(await resultOf(route, empty)).toMatchObject({ ok: true, data: undefined });
  }
  expect((await resultOf("GET:/text", empty)).data).toBe("");
  expect((await resultOf("GET:/user", empty, { validate: false })).data).toBeUndefined();
  expect((await failureOf(resultOf("GET:/user", empty))).issues[0].message).toBe("Expected an object, got nothing");
});

test("text and bytes come as they are", async () => {
  expect((await resultOf("GET:/text", raw(200, "text/plain", '"é"'))).data).toBe('"é"');
  const { data } = await resultOf("GET:/file", raw(200, "image/png", Buffer.of(0, 255)));
  expect([data.type, ...new Uint8Array(await data.arrayBuffer())]).toEqual(["image/png", 0, 255]);
});

test.each([
  [200, '{"id":"SECRET"}', "id"],
  [200, "<p>SECRET", ""],
  [201, '{"id":1,"token":"SECRET"}', "status"],
  [404, '{"message":["SECRET"]}', "message"],
])("%i with %s breaks the contract", async (status, body, path) => {
  const error = await failureOf(resultOf("GET:/user", raw(status, "application/json", body)));
  expect(error).toBeInstanceOf(ContractViolationError);
  expect(error).toMatchObject({ name: "ContractViolationError", route: "GET:/user", response: { status }, body });
  expect(pathsOf(error)).toEqual([path]);
  expect(error.message).toContain(`GET:/user answered ${status}`);
  expect(error.message).not.toContain("SECRET");
});

test("a violation has 100 issues at most, and its message the first five without their values", async () => {
  const { api } = await connect({ "GET:/": { payload_shape: "number[]" } }, json(Array(150).fill("a\u2028\nSECRET")));
  const { issues, message } = await failureOf(api("GET:/"));
  expect(issues).toHaveLength(100);
  expect(message.split("\n").slice(1)).toEqual([0, 1, 2, 3, 4].map((index) => `[${index}]: Expected a number`));
});

test("validate: false lets misfits through, but not text in place of JSON data", async () => {
  const off = { validate: false };
  expect((await resultOf("GET:/user", json({ id: "1" }), off)).data).toEqual({ id: "1" });
  expect((await resultOf("GET:/user", json([], 201), off)).data).toEqual([]);
  expect((await resultOf("GET:/user", raw(404, "text/html", "<p>"), off)).error).toBe("<p>");
  await expect(resultOf("GET:/user", raw(200, "text/html", "<p>"), off)).rejects.toThrow(ContractViolationError);
  const { api } = await connect(contract, json({}), off);
  await expect(api("GET:/user", { validate: true })).rejects.toThrow(ContractViolationError);
});

test("__proto__ and constructor are ordinary keys", async () => {
  const text = '{"__proto__":{"a":1},"constructor":"c"}';
  expect(JSON.stringify((await resultOf("GET:/keys", raw(200, "application/json", text))).data)).toBe(text);
  expect(pathsOf(await failureOf(resultOf("GET:/keys", json({}))))).toEqual(["__proto__", "constructor"]);
});

describe("declared headers", () => {
  test("are converted, under the contract's spelling, and Set-Cookie is not required", async () => {
    const { headers } = await resultOf("GET:/page", json(1, 200, { "x-total": "12", "x-ids": "1, 2" }));
    expect({ ...headers }).toMatchObject({ "X-Total": 12, "x-ids": [1, 2] });
    expect(Object.keys(headers)).toEqual(["X-Total", "x-ids"]);
    expect(headers.get("x-total")).toBe("12");
  });

  test("are checked", async () => {
    const error = await failureOf(resultOf("GET:/page", json(1, 200, { "x-more": "SECRET" })));
    expect([pathsOf(error), error.body]).toEqual([["headers.X-Total", "headers.x-more"], "1"]);
    expect(error.message).not.toContain("SECRET");
  });

  test("under [string] hide no method, and leave Set-Cookie out", async () => {
    const { headers } = await resultOf("GET:/any", json(1, 200, { get: "aa", other: "bb", "set-cookie": "c" }));
    expect([headers.get("get"), headers.other, headers["set-cookie"]]).toEqual(["aa", "bb", undefined]);
  });
});
