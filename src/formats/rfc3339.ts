import { isCalendarDay } from "./calendar.js";

const DATE_TIME =
  /^\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/i;

function twoDigits(text: string, at: number): number {
  return text.charCodeAt(at) * 10 + text.charCodeAt(at + 1) - 528;
}

export function isRfc3339(text: string): boolean {
  return (
    DATE_TIME.test(text) &&
    isCalendarDay(twoDigits(text, 0) * 100 + twoDigits(text, 2), twoDigits(text, 5), twoDigits(text, 8)) &&
    // A leap second comes only at the end of a UTC day.
    (text[17] !== "6" || (Date.parse(text.replace(/:60(\.\d+)?/, ":00").toUpperCase()) + 6e4) % 864e5 === 0)
  );
}
