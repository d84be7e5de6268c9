import { describe, expect, test } from "vitest";
import { formats } from "../../src/formats/table.js";
import cases from "../cases/fields.json";
import { generics, typed } from "../support/values-contract.js";
import { checkedMock, mockOf, refusalOf, samples } from "./support.js";

test.each(cases.accepted)("mocks the accepted field $field", ({ field }) => {
  for (const optionals of ["always", "sometimes", "never"])
    samples({ field }, { seeds: 20, serializers: cases.serializers, optionals });
});

describe("formats", () => {
  const clock = "\\d\\d:\\d\\d:\\d\\d";
  const looks = {
    uuid: "[\\da-f]{8}-[\\da-f]{4}-4[\\da-f]{3}-[89ab][\\da-f]{3}-[\\da-f]{12}",
    email: "[a-z]+\\.[a-z]+@example\\.(com|org|net)",
    url: "https://example\\.(com|org|net)/[a-z-]+",
    name: "[A-Z]\\S*",
    fullname: "[A-Z]\\S* [A-Z].*",
    ipv4: "(\\d+\\.){3}\\d+",
    ipv6: "2001:db8:\\w{4}:\\w{4}::\\w{4}",
    hostname: "[a-z]+\\.example\\.(com|org|net)",
    base64: "[\\w+/]{4,}={0,2}",
    duration: "P(\\d+D|T(\\d+H)?\\d+M)",
    decimal: "\\d{1,3}\\.\\d\\d",
    time: clock,
    loose: `.{10}T${clock}\\.\\d{3}[+-]\\d\\d:\\d\\d`,
    int: "\\d{1,4}",
    bigint: "\\d{15}",
    float: "\\d+\\.\\d\\d?",
    yyyymmdd: "20\\d\\d-\\d\\d-\\d\\d",
    yymmdd: "2\\d-\\d\\d-\\d\\d",
    mmddyyyy: "\\d\\d-\\d\\d-20\\d\\d",
    mmddyy: "\\d\\d-\\d\\d-2\\d",
    iso861: `.{10}T${clock}\\.\\d{3}[+-]\\d\\d:\\d\\d`,
    rfc3339: `.{10}T${clock}[+-]\\d\\d:\\d\\d`,
    rfc3339_nano: `.{10}T${clock}\\.\\d{6}[+-]\\d\\d:\\d\\d`,
    ansic: `\\w{3} \\w{3} [ 123]\\d ${clock} \\d{4}`,
    unix: `\\w{3} \\w{3} [ 123]\\d ${clock} [A-Z]{3} \\d{4}`,
    ruby_date: `\\w{3} \\w{3} \\d\\d ${clock} [+-]\\d{4} \\d{4}`,
    rfc822: "\\d\\d \\w{3} \\d\\d \\d\\d:\\d\\d [A-Z]{3}",
    rfc822z: "\\d\\d \\w{3} \\d\\d \\d\\d:\\d\\d [+-]\\d{4}",
    rfc850: `\\w+day, \\d\\d-\\w{3}-\\d\\d ${clock} [A-Z]{3}`,
    rfc1123: `\\w{3}, \\d\\d \\w{3} \\d{4} ${clock} [A-Z]{3}`,
    rfc1123z: `\\w{3}, \\d\\d \\w{3} \\d{4} ${clock} [+-]\\d{4}`,
    kitchen: "[1-9]\\d?:\\d\\d[AP]M",
    stamp: `\\w{3} [ 123]\\d ${clock}`,
    stamp_milli: `\\w{3} [ 123]\\d ${clock}\\.\\d{3}`,
    stamp_micro: `\\w{3} [ 123]\\d ${clock}\\.\\d{6}`,
    stamp_nano: `\\w{3} [ 123]\\d ${clock}\\.\\d{9}`,
  };

  test.each(Object.entries(formats))("%s has its look", (name, { type }) => {
    for (const value of samples(`${type}:${name}`)) expect(`${value}`).toMatch(new RegExp(`^${looks[name]}$`));
  });

  test.each(["ansic", "unix", "ruby_date", "rfc850", "rfc1123", "rfc1123z"])("the weekday of %s fits", (name) => {
    for (const text of samples(`datetime:${name}`)) {
      const date = text.replace(/^\w+,? /, "").replace(/ \d\d:\d\d:\d\d( [A-Z]+| [+-]\d+)?/, "");
      expect(new Date(`${date} UTC`).toUTCString().slice(0, 3)).toBe(text.slice(0, 3));
    }
  });

  test("unknown is a word, and a file is small", () => {
    const { anything, upload } = mockOf({ anything: "unknown", upload: "file" });
    expect(anything).toMatch(/^[a-z]+$/);
    expect(upload.size).toBeGreaterThan(0);
    expect(upload.size).toBeLessThan(200);
  });
});

describe("bounds", () => {
  test.each(["", ":email", ":url", ":name", ":fullname"])("string%s takes every length that it can have", (format) => {
    for (let length = { "": 0, ":email": 5, ":url": 2 }[format] ?? 1; length < 70; length++) {
      for (const bounds of [`min{${length}}`, `max{${length}}`, `min{${length}}:max{${length}}`])
        samples(`string${format}:${bounds}`, { seeds: 4 });
    }
  });

  test("a short email keeps to a reserved domain", () => {
    for (const email of samples("string:email:max{12}")) expect(email).toMatch(/\.test$/);
  });

  test.each([
    "number:float:min{0.001}:max{0.002}",
    "number:float:min{3}:max{3}",
    "number:float:min{-1e308}:max{1e308}",
    "number:float:min{1.7e308}",
    "number:float:max{-1e300}",
    "number:float:min{-5e-324}:max{0}",
    "number:int:min{-0.9}:max{0.9}",
    "number:int:min{-0}:max{-0}",
    "number:int:min{9007199254740990}",
    "number:int:max{-9007199254740990}",
    "number:bigint:min{1e300}",
    "number:bigint:max{5}",
    "number:min{0.2}:max{0.3}",
    "number:max{-1}",
  ])("%s is valid under every seed", (field) => {
    samples({ plain: field, price: field, age: field, id: field });
  });

  test.each(["min{0}:max{1}", "min{1}:max{1.01}", "min{-0.01}:max{0}", "min{1e9}"])(
    "float:%s keeps its look",
    (bounds) => {
      for (const value of samples(`number:float:${bounds}`)) expect(`${value}`).toMatch(/^-?\d+\.\d\d?$/);
    },
  );

  test.each([
    "number:int:min{1.2}:max{1.8}",
    "number:int:min{1e16}",
    "string:uuid:max{35}",
    "string:email:max{4}",
    "string:name:max{0}",
  ])("%s is refused at its place", (field) => {
    expect(refusalOf({ list: { $shape: [{ bad: field }], min_items: 1 } })).toMatchObject({
      code: "unmockable",
      path: ["GET:/x", "payload_shape", "list", 0, "bad"],
      message: expect.stringContaining("widen the bounds"),
    });
  });

  test("what cannot be mocked is left out wherever the shape allows", () => {
    const bad = "string:uuid:max{3}";
    const shape = { either: `${bad}|bool:enum{true}`, nullable: `${bad}|null`, "maybe?": bad, list: `${bad}[]` };
    for (const value of samples(shape)) expect(value).toEqual({ either: true, nullable: null, list: [] });
  });
});

describe("hints", () => {
  test.each([
    ["email", "string", /@example\./],
    ["contactEmail", "string", /@example\./],
    ["avatar_url", "string", /^https:\/\/example\..*\.jpg$/],
    ["avatarURL", "string", /\.jpg$/],
    ["city", "string", /^[A-Z]/],
    ["title", "string", /^[A-Z][a-z]+ [a-z]+$/],
    ["created_at", "string", /^20\d\d-.*T/],
    ["job_title", "string", /^[A-Z].* .* /],
    ["emails", "string[]", /^([^,]+@example\.\w+,?){6}$/],
    ["price", "number", /^\d{1,3}\.\d\d?$/],
    ["unitPrice", "number:int", /^\d{1,3}$/],
    ["age", "number", /^[1-8]\d$/],
    ["format", "string", /^[a-z]+$/],
    ["constructor", "string", /^[a-z]+$/],
    ["email", "string:uuid", /^[\da-f-]{36}$/],
  ])("%s: %s", (key, field, look) => {
    for (const value of samples({ [key]: field }, { seeds: 30 })) expect(`${value[key]}`).toMatch(look);
  });

  test.each(["max{0}", "max{3}", "min{2}:max{2}", "min{200}"])("never break string:%s", (bounds) => {
    const keys = ["id", "email", "url", "avatar", "name", "city", "created_at", "description", "phone"];
    samples(Object.fromEntries(keys.map((key) => [key, `string:${bounds}`])), { seeds: 30 });
  });
});

test.each(["headers", "cookies", "params"])("strings in %s can travel", (part) => {
  const fields = {
    country: "string[]",
    description: "string:max{12}",
    name: "string:fullname",
    choice: { $shape: "string", enum: ["", " a", "é", "a,b", "fine"] },
    loose: { $shape: "string", pattern: "^[ ,a]*$" },
  };
  const route = `GET:/:${Object.keys(fields).join("/:")}`;
  const contract = { [route]: { [part]: fields, payload_shape: null } };
  for (let seed = 0; seed < 200; seed++) {
    for (const text of Object.values(checkedMock(contract, route, { part, seed })).flat())
      expect(text).toMatch(/^(?! )[ -+\--~]+(?<! )$/);
  }
});

test.each(typed)("mocks of %j fit", (field) => {
  expect(samples({ field }, { seeds: 10, serializers: generics, optionals: "sometimes" })).toHaveLength(10);
});

test.each([
  ["ipv4", /^(192\.0\.2|198\.51\.100|203\.0\.113)\./],
  ["ipv6", /^2001:db8:/],
  ["hostname", /\.example\.(com|org|net)$/],
])("%s is reserved for documentation", (format, reserved) => {
  for (const text of samples(`string:${format}`)) expect(text).toMatch(reserved);
});

test("a file has an accepted type and size", () => {
  expect(mockOf("file:max{3}:accept{image/*}")).toMatchObject({ type: "image/png", size: 3 });
});
