import { QueryClient } from "@tanstack/query-core";
import express from "express";
import { describe, expect, it, onTestFinished } from "vitest";
import { modelOf } from "../../src/grammar/model.js";
import { keyPartOf, pathOf } from "../../src/query/keys.js";
import { toPassCompliance } from "../../src/testing/matcher.js";
import { canGenerateCode } from "../support/code-generation.js";
import { listen } from "../support/http.js";
import { BIG, served } from "./served.js";

const post = (url, body) => fetch(url, { method: "POST", body, headers: { "content-type": "application/json" } });

function patchToJson() {
  BigInt.prototype.toJSON = function () {
    return `${this}`;
  };
  onTestFinished(() => void delete BigInt.prototype.toJSON);
}

describe.each([false, true])("a bigint of 30 digits, with toJSON patched: %s", (isPatched) => {
  const id = { id: "bigint" };

  it.each(["params", "query", "headers", "cookies", "body"])("goes to the handler in %s, and back", async (part) => {
    if (isPatched) patchToJson();
    const key = part === "params" ? "POST:/:id" : "POST:/";
    const { call } = await served({ [part]: id, payload_shape: id }, (input) => ({ payload: input[part] }), key);
    expect((await call({ [part]: { id: BIG } })).data).toEqual({ id: BIG });
  });

  it.each([
    ["application/x-www-form-urlencoded", { ids: "bigint[]" }, { ids: [BIG, 1n] }],
    ["multipart/form-data", { id: "bigint", deep: [id] }, { id: BIG, deep: [{ id: BIG }] }],
  ])("travels in %s", async (body_type, shape, body) => {
    if (isPatched) patchToJson();
    const { call, inputs } = await served({ body_type, body: shape });
    await call({ body });
    expect(inputs[0].body).toEqual(body);
  });

  it.each(["text/event-stream", "application/x-ndjson"])("travels in %s", async (payload_type) => {
    if (isPatched) patchToJson();
    const { call } = await served({ payload_type, payload_shape: id }, () => ({ payload: [{ id: BIG }] }));
    const events = [];
    for await (const event of (await call()).data) events.push(event);
    expect(events).toEqual([{ id: BIG }]);
  });

  it("travels in a response's header", async () => {
    if (isPatched) patchToJson();
    const { call } = await served({ payload_headers: { "X-Id": "bigint" } }, () => ({ headers: { "x-id": BIG } }));
    expect((await call()).headers["X-Id"]).toBe(BIG);
  });

  it("is a bare number on the wire", async () => {
    if (isPatched) patchToJson();
    const { url } = await served({ payload_shape: id }, () => ({ payload: { id: BIG } }));
    expect(await (await post(url)).text()).toBe(`{"id":${BIG}}`);
  });

  it("differs from its digits in a query key", () => {
    if (isPatched) patchToJson();
    const client = new QueryClient();
    client.setQueryData([keyPartOf({ id: BIG })], 1);
    client.setQueryData([keyPartOf({ id: `${BIG}` })], 2);
    expect(client.getQueryData([keyPartOf({ id: BIG })])).toBe(1);
  });
});

describe("a bigint", () => {
  it.each(["body", "query"])("is refused in a %s where the shape has none", async (part) => {
    const { call } = await served({ [part]: { id: "bigint", any: "unknown" } });
    await expect(call({ [part]: { id: 1n, any: 1n } })).rejects.toThrow(/Cannot send '(body\.)?any'.*BigInt/);
  });

  it("is left to the app's toJSON where the shape has a string", async () => {
    patchToJson();
    const shape = { id: "bigint", text: "string" };
    const { call } = await served({ payload_shape: shape }, () => ({ payload: { id: 1n, text: 2n } }));
    expect((await call()).data).toEqual({ id: 1n, text: "2" });
  });

  it.each([
    ["?id=1e1000", "1"],
    ["?id=1", "1e1000"],
  ])("with too many digits gets a 400 that names the limit: %s %s", async (query, body) => {
    const { url } = await served({ query: { id: "bigint" }, body: "bigint" });
    expect((await (await post(url + query, body)).json()).issues[0].message).toContain("at most 1000 digits");
  });

  it.runIf(canGenerateCode)("that express.json() has rounded never reaches the handler", async () => {
    const { listener, onError } = await served({ body: { id: "bigint" } });
    await post(await listen(express().use(express.json(), listener)), `{"id":${BIG}}`);
    expect(onError.mock.calls[0][0].message).toContain("rounded a bigint");
  });

  it("in a query key still leads to its path", () => {
    const source = { routeAt: modelOf({ "GET:/:id": { params: { id: "bigint" }, payload_shape: null } }).route };
    expect(pathOf(source, "GET:/:id", keyPartOf({ params: { id: BIG } }))).toBe(`/${BIG}/`);
  });

  it.each([
    [1e30, true],
    [BIG, true],
    [1.5, false],
  ])("given to the matcher as %s passes: %s", (id, pass) => {
    const contract = { "GET:/": { payload_shape: { id: "bigint" } } };
    expect(toPassCompliance.call({ isNot: true }, { id }, "GET:/", { contract }).pass).toBe(pass);
  });
});
