import Ajv from "ajv";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { isQuickOnShortText } from "../../src/mock/patterns/backtracking.js";
import { canGenerateCode } from "../support/code-generation.js";
import { samples } from "./support.js";

const DAY = "\\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\\d|3[01])";
const MINUTE = "(?:[01]\\d|2[0-3]):[0-5]\\d";
const UTC = `^${DAY}T${MINUTE}:[0-5]\\d(?:\\.\\d+)?Z$`;
const RECENT = /^202[0-5]-/;
const EMAIL = "^(?:[\\w+-]+\\.)*[\\w+-]+@(?:[a-z\\d][a-z\\d-]*\\.)+[a-z]{2,}$";

test
  .runIf(canGenerateCode)
  .each([
    ["datetime", "date-time", UTC, RECENT],
    ["datetime", "date-time", `^${DAY}T${MINUTE}:\\d\\d[+-]${MINUTE}$`, RECENT],
    ...[1, 3, 6, 7, 9].map((digits) => ["datetime", "date-time", `:\\d\\d\\.\\d{${digits}}Z$`, RECENT]),
    ["datetime:rfc3339", "date-time", UTC, RECENT],
    ["datetime:loose", undefined, `^${DAY}T${MINUTE}$`, RECENT],
    ["string", undefined, `^${DAY}T${MINUTE}Z?$`, RECENT],
    ["string", undefined, `^${DAY} ${MINUTE}:\\d\\d$`, RECENT],
    ["string", "date", "^\\d{4}-\\d{2}-\\d{2}$", RECENT],
    ["string:time", "time", "^[\\d:]+Z$", /^\d\d:\d\d:\d\dZ$/],
    ["string:uuid", "uuid", "^[\\da-fA-F]{8}-[\\da-fA-F]{4}-7[\\da-fA-F-]+$", /^[\da-f-]+$/],
    ["string:email", "email", EMAIL, /@example\.(com|org|net)$/],
    ["string:hostname", "hostname", "^(?=.{1,253}$)[a-z\\d]+(?:\\.[a-z\\d]+)*$", /\.example\./],
    ["string:ipv4", "ipv4", "^(?:(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)\\.){3}\\d+$", /^(192\.0|198\.51|203\.0)\./],
    ["string:ipv6", "ipv6", "^([\\da-f]{0,4}:){2,7}[\\da-f]{1,4}$", /^2001:db8:/],
    ["string", undefined, "^(?=.*\\p{Extended_Pictographic})\\p{Emoji}+$", /\p{Extended_Pictographic}/u],
  ])("%s (%s) under %s is mocked in a natural way", ($shape, format, pattern, natural) => {
  const fits = addFormats(new Ajv()).compile({ type: "string", pattern, ...(format && { format }) });
  const values = samples({ $shape, pattern }, { seeds: 20 });
  expect(values.filter((value) => !fits(value) || !natural.test(value))).toEqual([]);
  expect(new Set(values).size).toBeGreaterThan(10);
});

test("dates under a pattern keep their order", () => {
  const time = { $shape: "datetime", pattern: UTC };
  for (const { createdAt, updatedAt } of samples({ createdAt: time, updatedAt: time }, { seeds: 30 }))
    expect(Date.parse(createdAt)).toBeLessThan(Date.parse(updatedAt));
});

test("a pattern that merely admits a date gets none", () => {
  const values = samples({ $shape: "string", pattern: "^[\\d-]+$" }, { seeds: 20 });
  expect(values.filter((value) => /^\d{4}-\d\d-\d\d$/.test(value))).toEqual([]);
});

test.each([
  "^(\\S+)*\\.png$",
  "^([\\w.]+\\.)+x$",
  "^(a|\\w)+!$",
  "^((\\S+){1,8}){1,8}!$",
  "^(?=(\\S+)*!)",
  "^(\\S+)(\\1\\.)*!$",
])("%s is not trusted to refuse a format's mock in time", (source) => {
  expect(isQuickOnShortText(new RegExp(source, "u"))).toBe(false);
});
