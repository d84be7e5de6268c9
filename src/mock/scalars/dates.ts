// Dates come from a fixed span of years and carry their own zone, so neither the clock nor the time zone shows.
import type { FormatsByType } from "../../formats/table.js";
import { between, characters, DIGITS, pick, type Random } from "../run/random.js";
import type { Moment, ScalarContext, TextMaker } from "../run/run.js";

const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const ZONES = ["UTC", "GMT", "EST", "EDT", "PST", "PDT"];
const OFFSETS = ["-08:00", "-07:00", "-05:00", "+01:00", "+02:00", "+05:30", "+09:00"];

/** 2020 to 2025, in days since 1970. */
export const FIRST_DAY = 18262;
export const LAST_DAY = 20453;
const LAST_START_IN_YEAR = 120;
const MAX_FRACTION_DIGITS = 9;
const MINUTES_PER_DAY = 24 * 60;

function pad(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

/** What a letter of a layout prints. Any other character prints itself. */
const TOKENS: Record<string, (day: Date, random: Random) => string> = {
  w: (day) => `${WEEKDAYS[day.getUTCDay()]}`.slice(0, 3),
  W: (day) => `${WEEKDAYS[day.getUTCDay()]}`,
  m: (day) => pad(day.getUTCMonth() + 1),
  M: (day) => `${MONTHS[day.getUTCMonth()]}`,
  d: (day) => pad(day.getUTCDate()),
  D: (day) => `${day.getUTCDate()}`,
  y: (day) => pad(day.getUTCFullYear() % 100),
  Y: (day) => `${day.getUTCFullYear()}`,
  t: (day) => `${pad(day.getUTCHours())}:${pad(day.getUTCMinutes())}`,
  s: (_, random) => `:${pad(between(random, 0, 59))}`,
  f: (_, random) => characters(random, DIGITS, 3),
  k: (day) => `${day.getUTCHours() % 12 || 12}:${pad(day.getUTCMinutes())}${day.getUTCHours() < 12 ? "AM" : "PM"}`,
  n: (_, random) => pick(random, DIGITS),
  u: () => "Z",
  o: (_, random) => pick(random, OFFSETS),
  z: (_, random) => pick(random, OFFSETS).replace(":", ""),
  Z: (_, random) => pick(random, ZONES),
};

function anyMoment(random: Random): Moment {
  return {
    firstDay: between(random, FIRST_DAY, LAST_DAY),
    daysLater: 0,
    minute: between(random, 0, MINUTES_PER_DAY - 1),
  };
}

export function unixSecondsOf({ firstDay, daysLater, minute }: Moment): number {
  return ((firstDay + daysLater) * MINUTES_PER_DAY + minute) * 60;
}

/** Without a year, dates are in order only if no new year falls between them. So they start early in one. */
function withinOneYear(moment: Moment): Moment {
  return { ...moment, firstDay: FIRST_DAY + (moment.firstDay % LAST_START_IN_YEAR) };
}

function printer(layout: string): TextMaker {
  const parts = [...layout].map((letter) => TOKENS[letter] ?? letter);
  // Go pads `D` with a space, where api-contract-node wants a zero. From the 10th on, they agree.
  const needsTwoDigits = layout.includes("D");
  const hasYear = /y/i.test(layout);
  return ({ random, moment }) => {
    const shown = moment && !hasYear ? withinOneYear(moment) : (moment ?? anyMoment(random));
    const day = new Date(unixSecondsOf(shown) * 1000);
    if (needsTwoDigits && day.getUTCDate() < 10) day.setUTCDate(day.getUTCDate() + 10);
    let text = "";
    for (const part of parts) text += typeof part === "string" ? part : part(day, random);
    return text;
  };
}

export const timeOfDay: TextMaker = (context) => printer("ts")(context);

/** The layouts of a time of day: with each of these zones, at each precision. */
function timeLayouts(zones: string[]): string[] {
  const fractions = Array.from({ length: MAX_FRACTION_DIGITS }, (_, index) => `ts.${"n".repeat(index + 1)}`);
  return zones.flatMap((zone) => ["ts", "ts.f", ...fractions, "t"].map((time) => time + zone));
}

export function timeSpellings(): TextMaker[] {
  return timeLayouts(["", "u", "o"]).map(printer);
}

let dayAndTimeMakers: TextMaker[] | undefined;

export function dayAndTimeSpellings(): TextMaker[] {
  dayAndTimeMakers ??= ["T", " "].flatMap((gap) =>
    timeLayouts(["o", "u", "", "z"]).map((time) => printer(`Y-m-d${gap}${time}`)),
  );
  return dayAndTimeMakers;
}

/** A time of day, which has a zone or a fraction if that brings it to the length. */
export function timeOfLength(context: ScalarContext, length: number): string {
  const time = timeOfDay(context);
  const minutes = time.slice(0, "09:30".length);
  if (length < time.length) return length > minutes.length ? `${minutes}Z` : minutes;
  if (length <= time.length + 1) return length > time.length ? `${time}Z` : time;
  const room = length - `${time}.`.length;
  const zone = room > MAX_FRACTION_DIGITS ? pick(context.random, OFFSETS) : "";
  return `${time}.${characters(context.random, DIGITS, room - zone.length)}${zone}`;
}

export function looseOfLength(context: ScalarContext, length: number): string {
  const day = printer("Y-m-dT")(context);
  return day + timeOfLength(context, length - day.length);
}

/** A check admits several paddings and fractions. These layouts are the ones that Go prints. */
export function createDateMakers(): Record<FormatsByType["date" | "datetime"], TextMaker> {
  return {
    yyyymmdd: printer("Y-m-d"),
    yymmdd: printer("y-m-d"),
    mmddyyyy: printer("m-d-Y"),
    mmddyy: printer("m-d-y"),
    iso861: printer("Y-m-dTts.fo"),
    rfc3339: printer("Y-m-dTtso"),
    rfc3339_nano: printer("Y-m-dTts.ffo"),
    // An imported `date-time` may have become loose, and its mocks should still fit the document.
    loose: printer("Y-m-dTts.fo"),
    ansic: printer("w M D ts Y"),
    unix: printer("w M D ts Z Y"),
    ruby_date: printer("w M d ts z Y"),
    rfc822: printer("d M y t Z"),
    rfc822z: printer("d M y t z"),
    rfc850: printer("W, d-M-y ts Z"),
    rfc1123: printer("w, d M Y ts Z"),
    rfc1123z: printer("w, d M Y ts z"),
    kitchen: printer("k"),
    stamp: printer("M D ts"),
    stamp_milli: printer("M D ts.f"),
    stamp_micro: printer("M D ts.ff"),
    stamp_nano: printer("M D ts.fff"),
  };
}
