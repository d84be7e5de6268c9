// @module-tag long
import { expect, test } from "vitest";
import { inChild } from "./capped.js";

test("one type holds 8 applications", () => {
  const codes = inChild(({ checkContract }) =>
    [8, 9].map((count) => {
      const serializers = { "Box<T>": { item: "T" }, Main: `${"Box<".repeat(count)}string${">".repeat(count)}` };
      return checkContract({ config: { serializers } }).map(({ code }) => code);
    }),
  );
  expect(codes).toEqual([[], ["too_large"]]);
});

test("a contract holds 50,000 applications, each as often as it likes", () => {
  const outcomes = inChild(({ is, outcome }) =>
    [50_000, 50_001].map((length) => {
      const names = Array.from({ length: 250 }, (_, at) => `S${at}`);
      const fields = Array.from({ length }, (_, at) => [`a${at}?`, `Pair<S${at % 250}, S${Math.floor(at / 250)}>`]);
      const serializers = {
        ...Object.fromEntries(names.map((name) => [name, "string"])),
        "Pair<Left, Right>": { left: "Left", right: "Right" },
        Main: { ...Object.fromEntries(fields), "again?": "Pair<S0, S0>[]" },
      };
      return outcome(() => is({ config: { serializers } }, "Main", {}));
    }),
  );
  expect(outcomes).toEqual([true, "too_large"]);
});
