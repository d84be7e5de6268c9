import { describe, expect, it } from "vitest";
import { served } from "../served.js";

describe("defaults", () => {
  it.each(["query", "headers", "cookies", "body"])("fill an absent key of %s", async (part) => {
    const { call, inputs } = await served({ [part]: { page: "bigint:default{1}" } });
    await call({ [part]: {} });
    expect(inputs[0][part]).toEqual({ page: 1n });
  });

  it.each(["query", "headers", "cookies"])("fill a blank in %s", async (part) => {
    const { call, inputs } = await served({ [part]: { sort: "string:default{name}" } });
    await call({ [part]: { sort: "" } });
    expect(inputs[0][part]).toEqual({ sort: "name" });
  });

  it("are fresh for each request, at any depth", async () => {
    const { call, inputs } = await served({ body: [{ tags: { $shape: "string[]", default: [] } }] });
    await call({ body: [{}] });
    inputs[0].body[0].tags.push("changed");
    await call({ body: [{}] });
    expect(inputs[1].body).toEqual([{ tags: [] }]);
  });

  it("are not filled into a response", async () => {
    const { call } = await served({ payload_shape: { page: "number:default{1}" } }, () => ({ payload: {} }));
    expect((await call()).data).toEqual({});
  });
});
