import { layoutPattern } from "../formats/layout.js";
import { DATE_TIME } from "../formats/rfc3339.js";
import { type FormatName, formats } from "../formats/table.js";
import { EMAIL, LETTER, UUID } from "../formats/text.js";

export type JsonSchema = Record<string, unknown>;

interface FormatKeywords {
  type?: "integer";
  /** Most validators take this as a mere note, so a pattern stands beside it. */
  format?: string;
  pattern?: string;
  minimum?: number;
  maximum?: number;
}

function fromLayout(name: FormatName): FormatKeywords {
  // Other languages spell named groups differently, or lack them.
  return { pattern: layoutPattern(formats[name].layout ?? "").replace(/\?<\w+>/g, "") };
}

const dateTime = (): FormatKeywords => ({ format: "date-time", pattern: DATE_TIME.source });
const personName = (): FormatKeywords => ({ pattern: LETTER.source });

/** No pattern refuses a valid value. Month lengths, leap seconds and the inside of a URL are left to `format`. */
const KEYWORDS: Record<FormatName, (name: FormatName) => FormatKeywords> = {
  uuid: () => ({ format: "uuid", pattern: UUID.source }),
  email: () => ({ format: "email", pattern: EMAIL.source }),
  name: personName,
  fullname: personName,
  url: () => ({ format: "uri", pattern: "^[A-Za-z][A-Za-z0-9+.-]*:\\S*$" }),
  int: () => ({ type: "integer", minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER }),
  bigint: () => ({ type: "integer" }),
  float: () => ({}),
  yyyymmdd: (name) => ({ format: "date", ...fromLayout(name) }),
  yymmdd: fromLayout,
  mmddyyyy: fromLayout,
  mmddyy: fromLayout,
  iso861: dateTime,
  rfc3339: dateTime,
  rfc3339_nano: dateTime,
  ansic: fromLayout,
  unix: fromLayout,
  ruby_date: fromLayout,
  rfc822: fromLayout,
  rfc822z: fromLayout,
  rfc850: fromLayout,
  rfc1123: fromLayout,
  rfc1123z: fromLayout,
  kitchen: fromLayout,
  stamp: fromLayout,
  stamp_milli: fromLayout,
  stamp_micro: fromLayout,
  stamp_nano: fromLayout,
};

export function keywordsOf(name: FormatName): FormatKeywords {
  return KEYWORDS[name](name);
}

/** Formats that their standard keywords don't tell apart, and whose name must travel beside them. */
export function needsName(name: FormatName): boolean {
  return !["uuid", "email", "url", "int", "yyyymmdd", "iso861"].includes(name);
}
