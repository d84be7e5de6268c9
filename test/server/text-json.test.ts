import { readFileSync } from "node:fs";
import express from "express";
import { describe, expect, test } from "vitest";
import { createClient } from "../../src/client.js";
import { checkContract, is } from "../../src/index.js";
import { createInference } from "../../src/infer/infer-contract.js";
import { createLightClient, encoder } from "../../src/light.js";
import { createMockHandler } from "../../src/mock-server.js";
import { toNodeListener } from "../../src/node.js";
import { fromOpenAPI } from "../../src/openapi.js";
import { listen, serve } from "../support/http.js";
import { serveRoute } from "./read/support.js";

const TYPE = "text/json";
const post = (url, body, type = TYPE) => fetch(url, { method: "POST", headers: { "content-type": type }, body });
const answering = (body) => serve((response) => response.writeHead(200, { "content-type": TYPE }).end(body));

describe("a contract imported from Swashbuckle", () => {
  const file = new URL("../openapi/import/cases/swashbuckle-text-json.json", import.meta.url);
  const { contract } = fromOpenAPI(JSON.parse(readFileSync(file, "utf8")));
  const KEY = "GET:/items/:id";

  test("mocks JSON", async () => {
    const request = new Request("http://localhost/items/1", { headers: { accept: TYPE } });
    const response = await createMockHandler(contract)(request);
    expect(response.headers.get("content-type")).toBe(TYPE);
    expect(await response.json()).toEqual({ id: expect.any(Number) });
  });

  test("refuses a wrong body", async () => {
    const call = async (body) =>
      createClient(contract, { baseUrl: (await answering(body)).url })(KEY, { params: { id: 1 }, accept: TYPE });
    expect((await call('{"id":1}')).data).toEqual({ id: 1 });
    await expect(call('{"id":"one"}')).rejects.toMatchObject({ issues: [{ path: ["id"] }] });
    expect(is(contract, KEY, "any text", { mediaType: TYPE })).toBe(false);
  });
});

test.each([
  [TYPE, TYPE],
  [TYPE, "application/json"],
  ["application/json", "Text/JSON; charset=utf-8"],
])("a body that is declared as %s and sent as %s is JSON", async (declared, sent) => {
  const { url, inputs, contract } = await serveRoute({ body: { id: "number" }, body_type: declared });
  expect(checkContract(contract)).toEqual([]);
  expect((await post(url, '{"id":"one"}', sent)).status).toBe(400);
  await post(url, '{"id":1}', sent);
  expect(inputs[0].body).toEqual({ id: 1 });
});

test.each([
  [{ id: "number" }, { id: 1 }, '{"id":1}'],
  ["string", '{"id":1}', '{"id":1}'],
])("both clients write a body of %j alike", async (shape, body, text) => {
  const { url: baseUrl, requests } = await serve((response) => response.writeHead(204).end());
  await createClient({ "POST:/": { body: shape, body_type: TYPE, status: 204 } }, { baseUrl })("POST:/", { body });
  await createLightClient({ baseUrl })("POST:/", { body, bodyType: TYPE, encode: encoder() });
  expect(requests.map((request) => `${request.body}`)).toEqual([text, text]);
});

describe.each([undefined, "string", "string:optional", "string|null", { $shape: "string", enum: ['"a"'] }])(
  "the shape %j stands for the whole text",
  (shape) => {
    const route = { ...(shape && { body: shape }), body_type: TYPE };

    test("of a request", async () => {
      const { url, inputs } = await serveRoute(route);
      await post(url, '"a"');
      expect(inputs[0].body).toBe('"a"');
      expect((await post(url, '"a"', "application/json")).status).toBe(415);
    });

    test("of a request that express.text has read", async () => {
      const { handler, inputs } = await serveRoute(route);
      await post(await listen(express().use(express.text({ type: TYPE }), toNodeListener(handler))), '"a"');
      expect(inputs[0].body).toBe('"a"');
    });

    test("of a response", async () => {
      const contract = { "GET:/": { ...(shape && { payload_shape: shape }), payload_type: TYPE } };
      const { url: baseUrl } = await answering('"a"');
      expect((await createClient(contract, { baseUrl })("GET:/")).data).toBe('"a"');
    });
  },
);

test.each([
  [{ id: 1 }, { id: "number:int" }],
  ["a@example.com", "unknown"],
])("a recorded answer of %j is inferred as JSON", (value, shape) => {
  const inference = createInference([]);
  const request = { method: "GET", url: "/a", requestHeaders: [], requestBody: { kind: "absent" } };
  inference.add({
    ...request,
    status: 200,
    responseHeaders: [],
    responseBody: { kind: "json", mediaType: TYPE, value },
  });
  expect(inference.finish().contract["GET:/a"]).toMatchObject({ payload_type: TYPE, payload_shape: shape });
});
