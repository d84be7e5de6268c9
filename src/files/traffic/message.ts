import type { Pairs } from "../../infer/exchange.js";

/** One entry of a recording cannot be used. The message says why, and quotes nothing that was recorded. */
export class BrokenEntry extends Error {
  override name = "BrokenEntry";
}

/** The most that one body may take when it is read from its own file, or decompressed. */
export const MAX_BODY_MIB = 64;

/** A body was recorded but cannot be had, so its call counts without it. The message goes on from "its body". */
export class UnreadBody extends Error {
  override name = "UnreadBody";
}

/** The first value of a header. `name` is in lower case. */
export function headerIn(headers: Pairs, name: string): string | undefined {
  return headers.find(([each]) => each.toLowerCase() === name)?.[1];
}
