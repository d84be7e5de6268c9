// A server refuses a second user with one email or name, so no two writes of a run share such a mock.

import { arrayIn, fieldIn } from "../mock-server/world/shapes.js";
import { isPlain } from "../model/records.js";
import type { Shape } from "../model/shape.js";
import { wordsOf } from "../model/words.js";
import type { Run } from "./run.js";
import { exampleOf, fitsShape } from "./values.js";

const OFTEN_UNIQUE =
  /(^| )(e?mail|email address|name|username|nickname|login|handle|slug|title|label|sku|code|phone|isbn)$/;
const TRIES = 100;

/** The text with a mark in it: before the `@` of an address, at its end, or in place of its last letters or digits. */
function markedForms(text: string, number: number): string[] {
  const letters = number.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz".charAt(Number(digit)));
  const marks = [letters, letters.toUpperCase(), `${number}`];
  const replacing = (mark: string): string[] => [mark, mark.slice(-2)].map((end) => text.slice(0, -end.length) + end);
  return [text.replace(/(?=@)|$/, letters), ...marks.flatMap(replacing)];
}

function unusedForm(run: Run, shape: Shape, text: string): string {
  const start = (Math.abs(Math.trunc(run.seed)) % 1000) * 10_007 + run.taken.size + 1000;
  for (let number = start; number < start + TRIES; number++) {
    const form = markedForms(text, number).find((marked) => !run.taken.has(marked) && fitsShape(shape, marked));
    if (form !== undefined) return form;
  }
  return text;
}

export function distinctText(run: Run, shape: Shape, text: string): string {
  const isExample = exampleOf(shape) === text;
  // A deep run deletes what it is answered with, which must not be an old record of the same name.
  const isKept = !run.deep && (isExample || !run.taken.has(text));
  const distinct = isKept ? text : unusedForm(run, shape, text);
  run.taken.add(distinct);
  return distinct;
}

/** A copy of a mocked body. `ids` are further keys that have to be unique. */
export function makeDistinct(run: Run, shape: Shape, value: unknown, ids: string[] = []): unknown {
  const item = arrayIn(shape)?.item;
  if (Array.isArray(value)) return value.map((each) => makeDistinct(run, item ?? { kind: "unknown" }, each, ids));
  if (!isPlain(value)) return value;
  // A body that is an example as a whole is the user's word on what the server takes.
  if (!run.deep && exampleOf(shape) !== undefined) return value;
  const entries = Object.entries(value).map(([key, inner]) => {
    const own = fieldIn(shape, key)?.shape ?? { kind: "unknown" };
    const isUnique = typeof inner === "string" && (ids.includes(key) || OFTEN_UNIQUE.test(wordsOf(key).join(" ")));
    return [key, isUnique ? distinctText(run, own, inner) : makeDistinct(run, own, inner, ids)];
  });
  return Object.fromEntries(entries);
}
