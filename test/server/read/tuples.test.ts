import { describe, expect, it } from "vitest";
import { BIG, served } from "../served.js";

describe("a tuple as text", () => {
  it.each(["params", "query", "headers", "cookies"])("is read by position in %s", async (part) => {
    const key = part === "params" ? "POST:/:at" : "POST:/";
    const { call, inputs } = await served({ [part]: { at: ["string", "number", "bigint"] } }, undefined, key);
    await call({ [part]: { at: ["1", 2, BIG] } });
    expect(inputs[0][part]).toEqual({ at: ["1", 2, BIG] });
  });

  it("cannot hold null", async () => {
    const { call } = await served({ query: { at: ["number|null", "number"] } });
    await expect(call({ query: { at: [null, 1] } })).rejects.toThrow("a tuple cannot hold null as text");
  });
});
