import fc from "fast-check";
import { expect, test } from "vitest";
import { formats } from "../../src/formats/table.js";
import { fastFormats } from "../../src/jit/fast-formats.js";

const times = [
  "2024-02-29T23:59:59Z",
  "1900-02-28T00:00:00.123456789+05:30",
  "2016-12-31T23:59:60Z",
  "2023-04-30t10:20:30.5-00:00",
];
const samples = {
  uuid: ["2c9f0e1a-77b4-4D0C-9a3e-5b1f8c6d2e40"],
  yyyymmdd: ["2024-02-29", "2100-02-28", "0000-12-31"],
  iso861: times,
  rfc3339: times,
  rfc3339_nano: times,
};
const characters = [..."0123469afgAFG`/:@.-+TZz \t\n\u007f\u00a0\u00b0\u0130\u0141\u2028٣", ""];

test.each(Object.keys(fastFormats))("the fast %s check agrees with the format's own near valid text", (name) => {
  const edit = fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom(...characters));
  const near = fc
    .tuple(fc.constantFrom(...samples[name]), fc.array(edit, { maxLength: 3 }))
    .map(([sample, edits]) =>
      edits.reduce(
        (text, [at, cut, put]) =>
          text.slice(0, at % (text.length + 1)) + put + text.slice((at % (text.length + 1)) + cut),
        sample,
      ),
    );
  const texts = fc.sample(near, { seed: 1, numRuns: 20_000 });
  expect(texts.filter((text) => fastFormats[name](text) !== formats[name].check(text))).toEqual([]);
  expect(texts.filter(formats[name].check).length).toBeGreaterThan(2000);
});
