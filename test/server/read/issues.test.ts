import { describe, expect, it } from "vitest";
import { served } from "../served.js";

describe("a 400", () => {
  it("has the contract's own message", async () => {
    const { call } = await served({ query: { age: { $shape: "number", message: "Give an age" } } });
    expect((await call({ query: { age: "x" } })).error.issues[0].message).toBe("Give an age");
  });

  it.each([
    ["too_big", new File(["1234"], "a", { type: "image/png" })],
    ["format", new File(["1"], "a", { type: "text/html" })],
  ])("says %s of a file", async (code, photo) => {
    const { call } = await served({ body: { photo: "file:max{3}:accept{image/*}" } });
    expect((await call({ body: { photo } })).error.issues).toMatchObject([{ path: ["body", "photo"], code }]);
  });
});
