import { expect, test } from "vitest";
import { mockOf } from "./support.js";

const lengths = (from, to, step = 1) => Array.from({ length: (to - from) / step + 1 }, (_, at) => from + at * step);

test.each([
  ["ipv4", lengths(7, 15)],
  ["ipv6", lengths(2, 45)],
  ["hostname", [...lengths(1, 40), 253]],
  ["base64", lengths(4, 40, 4)],
  ["duration", lengths(3, 20)],
  ["decimal", lengths(1, 20)],
  ["time", [5, 6, ...lengths(8, 30)]],
])("%s is made at each length", (format, all) => {
  const made = all.map((length) => mockOf(`string:${format}:min{${length}}:max{${length}}`).length);
  expect(made).toEqual(all);
});
