// Character-code versions of the formats where they beat a regular expression (for email they don't). Each settles the
// usual case and leaves the rest to the format's own check, so it can be faster but never different.
import { isCalendarDay } from "../formats/calendar.js";
import { type FormatName, formats } from "../formats/table.js";

const HEX_DIGITS = /* @__PURE__ */ Uint8Array.from(
  { length: 128 },
  (_, code) => +/[\da-f]/i.test(String.fromCharCode(code)),
);

function areHex(text: string, from: number, to: number): boolean {
  let allHex = 1;
  let codes = 0;
  for (let at = from; at < to; at++) {
    const code = text.charCodeAt(at);
    codes |= code;
    allHex &= HEX_DIGITS[code & 127] ?? 0;
  }
  return allHex === 1 && codes < 128;
}

function isUuid(text: string): boolean {
  return (
    text.length === 36 &&
    text.charCodeAt(8) === 45 &&
    text.charCodeAt(13) === 45 &&
    text.charCodeAt(18) === 45 &&
    text.charCodeAt(23) === 45 &&
    areHex(text, 0, 8) &&
    areHex(text, 9, 13) &&
    areHex(text, 14, 18) &&
    areHex(text, 19, 23) &&
    areHex(text, 24, 36)
  );
}

/** The number that two digits spell, or 9,999 if they are not digits. */
function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const units = text.charCodeAt(at + 1) - 48;
  return tens >>> 0 < 10 && units >>> 0 < 10 ? tens * 10 + units : 9999;
}

function startsWithDate(text: string): boolean {
  const century = twoDigits(text, 0);
  const year = twoDigits(text, 2);
  return (
    century + year < 9999 &&
    text.charCodeAt(4) === 45 &&
    text.charCodeAt(7) === 45 &&
    isCalendarDay(century * 100 + year, twoDigits(text, 5), twoDigits(text, 8))
  );
}

function isHourAndMinute(text: string, at: number): boolean {
  return twoDigits(text, at) < 24 && text.charCodeAt(at + 2) === 58 && twoDigits(text, at + 3) < 60;
}

function isUsualDateTime(text: string): boolean {
  const { length } = text;
  if (length < 20 || !startsWithDate(text) || text.charCodeAt(10) !== 84) return false;
  if (!isHourAndMinute(text, 11) || text.charCodeAt(16) !== 58 || twoDigits(text, 17) > 59) return false;
  let at = 19;
  if (text.charCodeAt(at) === 46) {
    do at++;
    while (at < length - 1 && (text.charCodeAt(at) - 48) >>> 0 < 10);
    if (at === 20) return false;
  }
  const zone = text.charCodeAt(at);
  return zone === 90
    ? at === length - 1
    : at === length - 6 && (zone === 43 || zone === 45) && isHourAndMinute(text, at + 1);
}

function isDateTime(text: string): boolean {
  return isUsualDateTime(text) || formats.rfc3339.check(text);
}

export const fastFormats: Partial<Record<FormatName, (text: string) => boolean>> = {
  uuid: isUuid,
  yyyymmdd: (text) => text.length === 10 && startsWithDate(text),
  iso861: isDateTime,
  rfc3339: isDateTime,
  rfc3339_nano: isDateTime,
};
