// What is known of the scalars at one place, and the field strings that follow from it.

import { formats } from "../../formats/table.js";
import { wordsOf } from "../../model/words.js";
import { isShortWord, namesChoice, namesPrivateValue } from "./words.js";

const MAX_ENUM_SIZE = 12;

/** The samples that an enum needs, in all and of each word. A key such as `status` is evidence too. */
const ENUM_UNDER_CHOICE_KEY = { samples: 20, repeats: 3 };
const ENUM_UNDER_OTHER_KEY = { samples: 50, repeats: 5 };

/** A price or a rate is often whole by chance, so it takes this many samples to call it an integer. */
const SAMPLES_FOR_WHOLE_MEASURE = 20;
const MEASURE_WORD =
  /^(price|amount|cost|balance|fee|tax|rate|ratio|rating|score|percent|percentage|average|avg|weight|temperature|lat|latitude|lon|lng|longitude)$/;

interface TextMeaning {
  field: string;
  check: (text: string) => boolean;
}

const DATETIME_LAYOUTS = [
  "loose",
  "rfc1123z",
  "rfc1123",
  "rfc850",
  "rfc822z",
  "rfc822",
  "ruby_date",
  "unix",
  "ansic",
] as const;

/** Only formats that ordinary text doesn't fit by chance, as it does `name`, `hostname` and `base64`. */
const TELLING_FORMATS: TextMeaning[] = [
  { field: "string:uuid", check: formats.uuid.check },
  { field: "datetime", check: formats.rfc3339.check },
  { field: "date", check: formats.yyyymmdd.check },
  { field: "string:url", check: (text) => /^(https?|wss?):\/\//.test(text) && formats.url.check(text) },
  { field: "string:email", check: (text) => !/[:/]/.test(text) && formats.email.check(text) },
  { field: "string:ipv4", check: formats.ipv4.check },
  { field: "string:ipv6", check: formats.ipv6.check },
  { field: "string:time", check: (text) => /^\d\d:\d\d:/.test(text) && formats.time.check(text) },
  { field: "string:duration", check: formats.duration.check },
  { field: "string:decimal", check: (text) => /\.\d\d$/.test(text) && formats.decimal.check(text) },
  ...DATETIME_LAYOUTS.map((name) => ({ field: `datetime:${name}`, check: formats[name].check })),
];

/** Whether a receiver reads the text as a number, which it does only if no digit is lost. */
function spellsNumber(text: string): boolean {
  if (!/^-?(0|[1-9]\d*)(\.\d+)?$/.test(text)) return false;
  return text.length <= 15 || String(Number(text)) === text;
}

/** What text means in a query, a path or a form, though not in JSON. */
const TEXT_MEANINGS: TextMeaning[] = [
  { field: "number:int", check: (text) => /^-?\d+$/.test(text) && spellsNumber(text) && Number.isSafeInteger(+text) },
  { field: "number", check: (text) => spellsNumber(text) && Math.abs(+text) <= Number.MAX_SAFE_INTEGER },
  { field: "bool", check: (text) => text === "true" || text === "false" },
];

const MEANINGS = [...TEXT_MEANINGS, ...TELLING_FORMATS];

export interface Scalars {
  nulls: number;
  booleans: number;
  numbers: number;
  strings: number;
  hasFraction: boolean;
  hasUnsafeInteger: boolean;
  /** The meanings that every string fits. */
  meanings: TextMeaning[];
  /** How often each string came, for as long as they are all short words, and few. */
  words: Map<string, number> | undefined;
}

export function createScalars(): Scalars {
  return {
    nulls: 0,
    booleans: 0,
    numbers: 0,
    strings: 0,
    hasFraction: false,
    hasUnsafeInteger: false,
    meanings: MEANINGS,
    words: new Map(),
  };
}

function countWord(scalars: Scalars, word: string, times: number): void {
  const { words } = scalars;
  if (!words) return;
  words.set(word, (words.get(word) ?? 0) + times);
  if (words.size > MAX_ENUM_SIZE) scalars.words = undefined;
}

export function observeString(scalars: Scalars, text: string): void {
  scalars.strings++;
  if (scalars.meanings.length) scalars.meanings = scalars.meanings.filter(({ check }) => check(text));
  if (scalars.words && (scalars.words.has(text) || isShortWord(text))) countWord(scalars, text, 1);
  else scalars.words = undefined;
}

export function observeNumber(scalars: Scalars, number: number): void {
  scalars.numbers++;
  if (!Number.isInteger(number)) scalars.hasFraction = true;
  else if (!Number.isSafeInteger(number)) scalars.hasUnsafeInteger = true;
}

export function addScalars(into: Scalars, from: Scalars): void {
  into.nulls += from.nulls;
  into.booleans += from.booleans;
  into.numbers += from.numbers;
  into.strings += from.strings;
  into.hasFraction ||= from.hasFraction;
  into.hasUnsafeInteger ||= from.hasUnsafeInteger;
  if (from.strings) into.meanings = into.meanings.filter((meaning) => from.meanings.includes(meaning));
  if (!from.words) into.words = undefined;
  for (const [word, times] of from.words ?? []) countWord(into, word, times);
}

/** The enum of the words seen, without asking whether there were enough samples for one. */
export function enumField({ words }: Scalars): string | undefined {
  return words?.size ? `string:enum{${[...words.keys()].sort().join(" ")}}` : undefined;
}

function isEnum({ words, strings }: Scalars, key: string): boolean {
  if (!words || words.size < 2 || !key || namesPrivateValue(key)) return false;
  const isChoice = namesChoice(key);
  const hasProperNoun = [...words.keys()].some((word) => /^[A-Z].*[a-z]/.test(word));
  if (hasProperNoun && !isChoice) return false;
  const { samples, repeats } = isChoice ? ENUM_UNDER_CHOICE_KEY : ENUM_UNDER_OTHER_KEY;
  return strings >= samples && Math.min(...words.values()) >= repeats;
}

function mayBeWholeByChance(samples: number, key: string): boolean {
  return samples < SAMPLES_FOR_WHOLE_MEASURE && MEASURE_WORD.test(wordsOf(key).at(-1) ?? "");
}

function stringField(scalars: Scalars, key: string): string {
  const format = TELLING_FORMATS.find((meaning) => scalars.meanings.includes(meaning));
  const choices = isEnum(scalars, key) ? enumField(scalars) : undefined;
  return format?.field ?? choices ?? "string";
}

function numberField({ numbers, hasFraction, hasUnsafeInteger }: Scalars, key: string): string {
  if (hasFraction || mayBeWholeByChance(numbers, key)) return "number";
  return hasUnsafeInteger ? "number:bigint" : "number:int";
}

/** A field string for each type seen but null. `key` is the one that holds the values, or empty. */
export function scalarFields(scalars: Scalars, key: string): string[] {
  const fields: string[] = [];
  if (scalars.strings) fields.push(stringField(scalars, key));
  if (scalars.numbers) fields.push(numberField(scalars, key));
  if (scalars.booleans) fields.push("bool");
  return fields;
}

/** The field string for strings that travelled as text, where `7` is a number. */
export function textField(scalars: Scalars, key: string): string {
  if (!scalars.strings) return "string";
  const field = TEXT_MEANINGS.find((meaning) => scalars.meanings.includes(meaning))?.field;
  if (field === "number:int" && mayBeWholeByChance(scalars.strings, key)) return "number";
  return field ?? stringField(scalars, key);
}
