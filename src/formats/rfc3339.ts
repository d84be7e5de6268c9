import { daysInMonth } from "./calendar.js";

export const DATE_TIME =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])[Tt](?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:[Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/;

function twoDigits(text: string, at: number): number {
  return text.charCodeAt(at) * 10 + text.charCodeAt(at + 1) - 528;
}

export function isRfc3339(text: string): boolean {
  return (
    DATE_TIME.test(text) &&
    twoDigits(text, 8) <= daysInMonth(twoDigits(text, 0) * 100 + twoDigits(text, 2), twoDigits(text, 5)) &&
    // A leap second comes only at the end of a UTC day.
    (text[17] !== "6" || (Date.parse(text.replace(/:60(\.\d+)?/, ":00").toUpperCase()) + 6e4) % 864e5 === 0)
  );
}
