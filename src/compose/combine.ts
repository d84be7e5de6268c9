// Joins one level of the parts: their tops, their configs, or one map of their configs.

import type { KeyText } from "../grammar/keys.js";
import { fail, formatPath } from "../model/contract-error.js";
import type { Verb } from "../model/route.js";
import { VERBS } from "../model/route.js";
import type { Path } from "../model/shape.js";
import { type Differs, findDifference } from "./difference.js";

/** Equal for two spellings of one key. The first test spares the usual part a step for each route. */
type Identities<Keys> = [Keys] extends [UsualKey] ? Keys : RouteIdentity<Keys>;
type UsualKey = `${Verb}:/${string}` | "config";

type RouteIdentity<Key> = Key extends `${infer Start extends Verb}:${infer Rest}`
  ? Rest extends `/${string}`
    ? Key
    : `${Start}:/${Rest}`
  : KeyText<Key>;

function identity(key: string): string {
  const method = VERBS.find((known) => key.startsWith(`${known}:`));
  return method && key[method.length + 1] !== "/" ? `${method}:/${key.slice(method.length + 1)}` : key;
}

type Spellings<Key> =
  | Key
  | (Key extends `${infer Start extends Verb}:/${infer Rest}` ? `${Start}:${Rest}` : never)
  | (Key extends `${infer Code extends number}` ? Code : never);

type DefinedTwice<Name extends string> = `'${Name}' is defined differently in an earlier part: keep one`;

/** A key that the part at `Index` defines differently from an earlier one. */
export type Clash<Index, Message> = [index: Index, message: Message];

type ClashesOf<Earlier, Later, Repeated, Index> = Repeated extends string
  ? true extends Differs<Earlier[keyof Earlier & Spellings<Repeated>], Later[keyof Later & Spellings<Repeated>]>
    ? Clash<Index, DefinedTwice<Repeated>>
    : never
  : never;

/** `All` is the intersection of some records, in which a repeated key has its first definition. */
export type Combined<All = unknown, Clashes = unknown> = [all: All, clashes: Clashes];

/**
 * `Records` maps the index of a part to its record, and `Nested` keys are left to the caller. Only sets of keys are
 * compared, so a key costs nothing unless it is repeated.
 */
export type Combine<
  Records,
  Count extends number,
  Nested = never,
  Indexes extends keyof Records = keyof Records,
  Index = "0",
  All = unknown,
  Seen = never,
  Clashes = never,
> = Index extends Indexes
  ? Records[Index] extends infer Next
    ? Next extends unknown
      ? Exclude<Seen & Identities<keyof Next>, Nested> extends infer Repeated
        ? Combine<
            Records,
            Count,
            Nested,
            Indexes,
            Increment<Index>,
            All & ([Repeated] extends [never] ? Next : Omit<Next, Spellings<Repeated> & PropertyKey>),
            Seen | Identities<keyof Next>,
            Clashes | ClashesOf<All, Next, Repeated, Index>
          >
        : never
      : never
    : never
  : Index extends `${Count}`
    ? Combined<All, Clashes>
    : Combine<Records, Count, Nested, Indexes, Increment<Index>, All, Seen, Clashes>;

// Counting in text keeps the walk linear: taking a tuple apart, or growing one, costs its length at each step.
type NextDigit = { "": "1"; "0": "1"; "1": "2"; "2": "3"; "3": "4"; "4": "5"; "5": "6"; "6": "7"; "7": "8"; "8": "9" };
type Increment<Index> = Index extends keyof NextDigit
  ? NextDigit[Index]
  : Index extends `${infer Tens}9`
    ? `${Increment<Tens>}0`
    : Index extends `${infer First}${infer Rest}`
      ? `${First}${Increment<Rest>}`
      : never;

/** `records` has one item for each part. `nested` joins the values of the keys that may differ between parts. */
export function combine(
  records: Record<string, unknown>[],
  path: Path,
  nested: Map<string, () => unknown> = new Map(),
): Record<string, unknown> {
  const entries: [string, unknown][] = [];
  const seen = new Map<string, { key: string; value: unknown; part: number }>();
  for (const [index, record] of records.entries()) {
    const part = index + 1;
    for (const [key, value] of Object.entries(record)) {
      if (value === undefined) continue;
      const first = seen.get(identity(key));
      const join = nested.get(key);
      if (!first) seen.set(identity(key), { key, value, part });
      else if (!join) {
        const place = [...path, key];
        const difference = findDifference(first.value, value, place)?.slice(place.length);
        if (difference) {
          const spelling = first.key === key ? "" : ` (as '${first.key}')`;
          const detail = difference.length ? `, at ${formatPath(difference)}` : "";
          const where = `part ${first.part}${spelling} and part ${part}${detail}`;
          fail(place, "conflict", `'${key}' is defined differently in ${where}: keep one`);
        }
      }
      // Two spellings within one part are that part's own affair, and `checkContract` warns of them.
      if (!first || first.part === part) entries.push([key, join ? join() : value]);
    }
  }
  return Object.fromEntries(entries);
}
