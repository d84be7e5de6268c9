import { layoutCheck } from "./layout.js";
import { isRfc3339 } from "./rfc3339.js";
import { hasLetter, isEmail, isUrl, isUuid } from "./text.js";

/** The formats of each type. Checks, JSON Schema and generators are all keyed by these names. */
export interface FormatsByType {
  string: "uuid" | "email" | "name" | "fullname" | "url";
  number: "int" | "bigint" | "float";
  date: "yyyymmdd" | "yymmdd" | "mmddyyyy" | "mmddyy";
  datetime:
    | "iso861"
    | "rfc3339"
    | "rfc3339_nano"
    | "ansic"
    | "unix"
    | "ruby_date"
    | "rfc822"
    | "rfc822z"
    | "rfc850"
    | "rfc1123"
    | "rfc1123z"
    | "kitchen"
    | "stamp"
    | `stamp_${"milli" | "micro" | "nano"}`;
}

export type StringFormat = FormatsByType["string" | "date" | "datetime"];
export type NumberFormat = FormatsByType["number"];
export type FormatName = StringFormat | NumberFormat;

interface Format<Value> {
  type: keyof FormatsByType;
  /** Completes "expected …". */
  expected: string;
  check: (value: Value) => boolean;
  /** For a date or time that `layoutPattern` can describe. */
  layout?: string;
}

type FormatTable = Record<StringFormat, Format<string>> & Record<NumberFormat, Format<number>>;

function createFormats(): FormatTable {
  const text = (expected: string, check: Format<string>["check"]): Format<string> => ({
    type: "string",
    expected,
    check,
  });
  const dated = (type: "date" | "datetime", layout: string, example: string): Format<string> => ({
    type,
    expected: `a real ${type} like ${example}`,
    check: layout ? layoutCheck(layout) : isRfc3339,
    layout,
  });
  const name = text("a name", hasLetter);
  const rfc3339 = dated("datetime", "", "2006-01-22T15:04:05Z");
  const fractionalStamp = dated("datetime", "M D tsf", "Jan 22 15:04:05.000");
  return {
    uuid: text("a UUID", isUuid),
    email: text("an email address", isEmail),
    name,
    fullname: name,
    url: text("an absolute URL", isUrl),
    int: { type: "number", expected: "a safe integer", check: Number.isSafeInteger },
    bigint: { type: "number", expected: "an integer", check: Number.isInteger },
    float: { type: "number", expected: "a number", check: Number.isFinite },
    yyyymmdd: dated("date", "Y-m-d", "2006-01-22"),
    yymmdd: dated("date", "y-m-d", "06-01-22"),
    mmddyyyy: dated("date", "m-d-Y", "01-22-2006"),
    mmddyy: dated("date", "m-d-y", "01-22-06"),
    iso861: rfc3339,
    rfc3339,
    rfc3339_nano: rfc3339,
    ansic: dated("datetime", "w M D ts Y", "Sun Jan 22 15:04:05 2006"),
    unix: dated("datetime", "w M D ts Z Y", "Sun Jan 22 15:04:05 MST 2006"),
    ruby_date: dated("datetime", "w M D ts z Y", "Sun Jan 22 15:04:05 -0700 2006"),
    rfc822: dated("datetime", "D M y t Z", "22 Jan 06 15:04 MST"),
    rfc822z: dated("datetime", "D M y t z", "22 Jan 06 15:04 -0700"),
    rfc850: dated("datetime", "W, D-M-y ts Z", "Sunday, 22-Jan-06 15:04:05 MST"),
    rfc1123: dated("datetime", "w, D M Y ts Z", "Sun, 22 Jan 2006 15:04:05 MST"),
    rfc1123z: dated("datetime", "w, D M Y ts z", "Sun, 22 Jan 2006 15:04:05 -0700"),
    kitchen: dated("datetime", "k", "3:04PM"),
    stamp: dated("datetime", "M D ts", "Jan 22 15:04:05"),
    stamp_milli: fractionalStamp,
    stamp_micro: fractionalStamp,
    stamp_nano: fractionalStamp,
  };
}

export const formats: FormatTable = /* @__PURE__ */ createFormats();

export type FormatAlias =
  | "iso8601"
  | `rfcrfc3339${"" | "_nano"}`
  | "rfc3339nano"
  | "unix_date"
  | "ruby"
  | "timestamp"
  | `${"stamp" | "timestamp" | "timestamp_"}${"milli" | "micro" | "nano"}`;

/** The table's name for a format written in any letter case or under a `FormatAlias`. */
export function formatNamed(written: string): FormatName | undefined {
  const name = written
    .toLowerCase()
    .replace(/^iso8601$/, "iso861")
    .replace(/^rfc(?=rfc3339(_nano)?$)|^time(?=stamp)|(?<=^unix)_date$/, "")
    .replace(/^ruby$/, "ruby_date")
    .replace(/^(rfc3339|stamp)(?=[mn])/, "$1_");
  // hasOwn has just shown that it is a key.
  return Object.hasOwn(formats, name) ? (name as FormatName) : undefined;
}
