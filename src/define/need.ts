import type { Need, Needs } from "../parse/messages.js";
import type { IsWhole } from "../parse/numerals.js";

export type KeyText<Key> = `${Key & (string | number)}`;
export type IsRecord<Given> = Given extends readonly unknown[] ? false : Given extends object ? true : false;

/** Checks a value that is not a shape against what its key needs. An empty need is always met. */
export type CheckNeed<Given, Key extends string, Wanted extends string> =
  Meets<Given, Wanted> extends true ? unknown : Needs<Key, Wanted>;

type Meets<Given, Wanted> = Wanted extends ""
  ? true
  : Given extends undefined
    ? true
    : Given extends string
      ? Wanted extends Need["text"]
        ? true
        : false
      : Given extends boolean
        ? Wanted extends Need["flag"]
          ? true
          : false
        : Given extends number
          ? Wanted extends Need["whole"]
            ? number extends Given
              ? true
              : IsWhole<`${Given}`>
            : false
          : Given extends readonly string[]
            ? Wanted extends `a list of ${string}`
              ? true
              : false
            : Given extends readonly (string | object)[]
              ? Wanted extends `a list of objects${string}`
                ? true
                : false
              : Given extends readonly unknown[] | null
                ? false
                : Wanted extends Need["record"]
                  ? true
                  : false;
