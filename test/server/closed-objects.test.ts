import { describe, expect, it } from "vitest";
import { createClient } from "../../src/client.js";
import { json, serve } from "../support/http.js";
import { served } from "./served.js";

describe("a closed object", () => {
  const closed = { $shape: { a: "string" }, closed: true };

  it.each([
    ["query", {}],
    ["body", {}],
    ["body", { body_type: "application/x-www-form-urlencoded" }],
    ["body", { body_type: "multipart/form-data" }],
  ])("refuses another key in %s %j", async (part, route) => {
    const { call } = await served({ [part]: closed, ...route });
    const { error } = await call({ [part]: { a: "1", b: "2" } });
    expect(error.issues).toMatchObject([{ path: [part, "b"], code: "unknown_key" }]);
  });

  it.each(["headers", "cookies"])("lets other %s through", async (part) => {
    const { call } = await served({ [part]: closed });
    expect((await call({ [part]: { a: "1", b: "2" } })).ok).toBe(true);
  });

  it("is stripped in a handler's answer", async () => {
    const { call } = await served({ payload_shape: closed }, () => ({ payload: { a: "1", b: "2" } }));
    expect((await call()).data).toEqual({ a: "1" });
  });

  it("is not enforced by the client", async () => {
    const { url } = await serve(json({ a: "1", b: "2" }));
    expect((await createClient({ "GET:/": { payload_shape: closed } }, { baseUrl: url })("GET:/")).ok).toBe(true);
  });
});
