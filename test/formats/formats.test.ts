import { describe, expect, test } from "vitest";
import { isCalendarDay } from "../../src/formats/calendar.js";
import { formatNamed, formats } from "../../src/formats/table.js";
import goTimes from "../cases/go-times.json" with { type: "json" };
import { DATETIME_NAMES } from "../support/arbitrary/scalars.js";
import { validatorOf } from "../support/shapes.js";

function expectVerdicts(field: string, valid: string[], invalid: string[]) {
  const { is } = validatorOf(field);
  expect({ refused: valid.filter((text) => !is(text)), accepted: invalid.filter(is) }).toEqual({
    refused: [],
    accepted: [],
  });
}

test.each(Object.entries(goTimes))("what Go prints for %s, and nothing around it", (field, values) => {
  expectVerdicts(
    field,
    values,
    values.flatMap((text) => [`x${text}`, `${text}\n`, `${text} `, text.replace(/:\d\d/, ":60")]),
  );
});

test.each([
  [
    "date:yyyymmdd",
    ["2022-08-20", "2000-02-29", "0000-01-01"],
    ["1900-02-29", "2022-04-31", "2022-00-01", "2022-01-00", "2022-8-20", "20220820", "２022-08-20"],
  ],
  ["date:yymmdd", ["22-08-20", "00-02-29", "96-02-29"], ["22-02-29", "22/08/20"]],
  ["date:mmddyyyy", ["08-20-2022"], ["13-01-2022", "02-29-2100"]],
  ["date:mmddyy", ["08-20-22"], ["06-31-22", "082022"]],
  [
    "datetime:ansic",
    ["Mon Jan 22 15:04:05 2006", "Mon Jan 2 15:04:05 2006"],
    [
      "Mon Jan 0 15:04:05 2006",
      "Mon Jan  22 15:04:05 2006",
      "Mon Feb 29 15:04:05 2006",
      "mon Jan 22 15:04:05 2006",
      "Mon Jan 22 24:00:00 2006",
    ],
  ],
  [
    "datetime:unix",
    ["PDT", "ChST", "WITA", "+0545", "-00", "GMT+2", "GMT-5:30"].map((zone) => `Sat Aug 20 07:06:22 ${zone} 2022`),
    ["", "pdt", "GMT+", "+5", "Europe/Oslo"].map((zone) => `Sat Aug 20 07:06:22 ${zone} 2022`),
  ],
  [
    "datetime:ruby_date",
    ["Sat Aug 20 07:12:29 -0700 2022"],
    ["Sat Aug 20 07:12:29 -07:00 2022", "Sat Aug 20 07:12:29 -0760 2022"],
  ],
  [
    "datetime:rfc822",
    ["20 Aug 22 07:16 PDT", " 2 Aug 22 07:16 PDT", "2 Aug 22 07:16 PDT"],
    ["29 Feb 23 07:16 PDT", "20 Aug 22 07:16:00 PDT"],
  ],
  ["datetime:rfc822z", ["20 Aug 22 07:17 -0700"], ["20 Aug 22 07:17 PDT"]],
  [
    "datetime:rfc850",
    ["Saturday, 20-Aug-22 07:20:10 PDT", "Monday, 29-Feb-00 07:20:10 UTC"],
    ["Sat, 20-Aug-22 07:20:10 PDT"],
  ],
  [
    "datetime:rfc1123",
    ["Sat, 20 Aug 2022 07:22:19 PDT"],
    ["Sat, 31 Nov 2022 07:22:19 PDT", "Sat, 20 Aug 22 07:22:19 PDT"],
  ],
  ["datetime:kitchen", ["7:04PM", "12:59AM"], ["0:04PM", "00:04AM", "7:04pm", "7:04 PM"]],
  ["datetime:stamp", ["Aug 20 07:40:43", "Feb 29 07:40:43"], ["Aug 20 07:40:43.1", "Sep 31 07:40:43"]],
  [
    "datetime:stamp_micro",
    ["Aug 20 07:45:26.1", "Aug 20 07:45:26.123456789"],
    ["Aug 20 07:45:26.", "Aug 20 07:45:26.1234567890"],
  ],
  ["string:uuid", ["00000000-0000-0000-0000-000000000000"], ["urn:uuid:00000000-0000-0000-0000-000000000000"]],
  ["string:email", ["a@b.c"], ["a@b.", "a@.b", "a@b..c", "a@b@c.d", "a@b.c\n", "a\u00a0b@c.d"]],
  ["string:fullname", ["Cher", "李"], ["-", "😀"]],
  [
    "string:url",
    ["mailto:a@b.co", "http://[::1]:80/", "https://bücher.example", `https://a.co/${"a".repeat(9000)}`],
    ["//a.co", "http://", " https://a.co", "https://a.co/a b", "https://a\t.co"],
  ],
])("%s", expectVerdicts);

test.each(["datetime", "datetime:rfc3339", "datetime:rfc3339_nano"])("%s is exactly RFC 3339", (field) => {
  const at = (time: string) => `2016-12-31T${time}`;
  const valid = ["00:00:00Z", "00:00:00z", "00:00:00-00:00", "00:00:00+23:59", `00:00:00.${"1".repeat(40)}Z`];
  const invalid = [
    "00:00:00",
    "00:00Z",
    "24:00:00Z",
    "00:60:00Z",
    "00:00:00+24:00",
    "00:00:00+00:60",
    "00:00:00+0700",
    "00:00:00+07",
    "00:00:00,1Z",
  ];
  const leap = ["23:59:60Z", "23:59:60.5z", "15:59:60-08:00", "05:29:60+05:30"];
  const notLeap = ["23:59:61Z", "23:58:60Z", "22:59:60Z", "23:59:60+01:00"];
  expectVerdicts(
    field,
    [...[...valid, ...leap].map(at), "2016-12-31t00:00:00Z", "1960-06-30T23:59:60Z", "0000-02-29T00:00:00Z"],
    [
      ...[...invalid, ...notLeap].map(at),
      "2016-12-31 00:00:00Z",
      "2100-02-29T00:00:00Z",
      "2016-04-31T00:00:00Z",
      "+2016-12-31T00:00:00Z",
    ],
  );
});

test("every zone as Intl writes it is valid", () => {
  const zones = Intl.supportedValuesOf("timeZone").flatMap((timeZone) => {
    const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "short" });
    return [0, 1.66e12].map((time) => format.format(time).split(", ")[1]);
  });
  expectVerdicts(
    "datetime:rfc822",
    zones.map((zone) => `20 Aug 22 07:16 ${zone}`),
    [],
  );
});

test("the calendar agrees with Date over 400 years", () => {
  const disagreements: number[][] = [];
  for (let year = 1800; year < 2200; year++)
    for (let month = 0; month <= 13; month++)
      for (const day of [0, 1, 28, 29, 30, 31, 32]) {
        const isReal = new Date(Date.UTC(year, month - 1, day)).getUTCMonth() === month - 1;
        if (isCalendarDay(year, month, day) !== isReal) disagreements.push([year, month, day]);
      }
  expect(disagreements).toEqual([]);
});

describe("names", () => {
  const others: Record<string, string> = {
    iso8601: "iso861",
    rfcrfc3339: "rfc3339",
    rfcrfc3339_nano: "rfc3339_nano",
    rfc3339nano: "rfc3339_nano",
    unix_date: "unix",
    ruby: "ruby_date",
    timestamp: "stamp",
  };
  for (const unit of ["milli", "micro", "nano"])
    for (const start of ["stamp", "timestamp", "timestamp_"]) others[start + unit] = `stamp_${unit}`;

  test.each(DATETIME_NAMES)("%s, in any case", (name) => {
    expect([formatNamed(name), formatNamed(name.toUpperCase())]).toEqual([others[name] ?? name, others[name] ?? name]);
  });

  test("near misses are not names", () => {
    const misses =
      "timestamp_ stamp_ stamp__milli timetimestamp times rfcrfc3339nano rfcrfc822 rfcrfcrfc3339 unixdate rubydate ruby_date_date unix_date_date rfc3339_milli iso constructor __proto__";
    expect(["", ...misses.split(" ")].filter(formatNamed)).toEqual([]);
  });
});

// Quadratic work on a megabyte would take hours, so finishing at all is the proof.
test("every check gets through a megabyte that fails at its end", { tags: "long" }, () => {
  const starts = ["", "a@", "https://", "http:", "2016-12-31T23:59:60.", "Jan 22 15:04:05.", "20 Aug 22 07:16 "];
  const checks = Object.entries(formats).filter(([, { type }]) => type !== "number");
  for (const start of starts)
    for (const unit of ["a", "1", ".", "a.", "@", "a@", "/", " ", "A", "é", "-"]) {
      const text = `${start}${unit.repeat(2 ** 20 / unit.length)} @`;
      const passed = checks.filter(([, { check }]) => check(text as never)).map(([name]) => name);
      expect(passed).toEqual(/[a-zé]/i.test(start + unit) ? ["name", "fullname"] : []);
    }
});

test("a megabyte that gets as far as the URL parser, or is valid", () => {
  const host = Array.from({ length: 2 ** 19 }, (_, at) => String.fromCharCode(0x4e00 + (at % 20_000))).join("");
  expect(["https://", "HTTP:", "wss:\\\\", "file://"].map((start) => formats.url.check(start + host))).toEqual([
    false,
    false,
    false,
    false,
  ]);
  expect(formats.url.check(`https://a.co/${host}`)).toBe(true);
  expect(formats.email.check(`a@${"a.".repeat(2 ** 19)}a`)).toBe(true);
  expect(formats.rfc3339.check(`2016-12-31T23:59:60.${"0".repeat(2 ** 20)}Z`)).toBe(true);
});
