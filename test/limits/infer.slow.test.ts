// @module-tag long
import { appendFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createFolder } from "../support/folder.js";
import { harEntry, harOf } from "../support/har.js";
import { command, expectRefusal, succeeded } from "./capped.js";

/** docs/infer.md says that a file takes about four times its size. */
const FOUR_TIMES_THE_LIMIT = "--max-old-space-size=1024";

test("a recording of 256 MiB is read to its last entry, and one byte more is refused", () => {
  const content = { mimeType: "image/png", encoding: "base64", text: "A".repeat(2 ** 20) };
  const images = Array(255).fill(harEntry("https://api.test/a.png", {}, { response: { content } }));
  const text = JSON.stringify(harOf(...images, harEntry("https://api.test/last"))).padEnd(256 * 2 ** 20);
  const folder = createFolder({ "app.har": text });
  expect(JSON.parse(succeeded(command(folder, "infer app.har", FOUR_TIMES_THE_LIMIT)))).toHaveProperty(["GET:/last"]);
  appendFileSync(folder.path("app.har"), " ");
  expectRefusal(command(folder, "infer app.har"), /limit of 256 MiB/);
});

test.each([
  [48, '"bool"'],
  [49, '"unknown"'],
])("a value %i levels deep is inferred as %s", (depth, shape) => {
  const value = Array.from({ length: depth }).reduce(
    (inner, _, at) => ({ [`level_${"a".repeat(at % 7)}${"b".repeat(at / 7)}`]: inner }),
    true,
  );
  const folder = createFolder({ "a.json": value });
  expect(succeeded(command(folder, "infer --route GET:/a a.json"))).toContain(shape);
});
