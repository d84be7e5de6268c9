import { mockShape } from "../mock/mock-shape.js";
import { ContractError } from "../model/contract-error.js";
import { isBlob } from "../model/records.js";
import type { ExampleOf } from "../openapi/export/context.js";

/** In characters of JSON. Nobody reads a longer example, and a thousand of them would choke the page. */
const MAX_LENGTH = 20_000;

/** Nothing if a `bigint` is past 2^53: the page reads its document with `JSON.parse`, which would round it. */
function exactJsonOf(example: unknown): string | undefined {
  let isExact = true;
  const text: string | undefined = JSON.stringify(example, (_key, value: unknown) => {
    if (typeof value !== "bigint") return [value].flat().some(isBlob) ? undefined : value;
    isExact &&= Number.isSafeInteger(Number(value));
    return Number(value);
  });
  return isExact ? text : undefined;
}

/** Examples that are mocks. A shape that is too large even without its optional fields, or unmockable, has none. */
export function mockedExamples(seed: number): ExampleOf {
  return (shape, place) => {
    for (const optionals of ["always", "never"] as const) {
      try {
        const value = mockShape(shape, { seed, optionals, isOnWire: place === "parameter", prefersSafeIntegers: true });
        const text = exactJsonOf(value);
        if (text && text.length <= MAX_LENGTH) return JSON.parse(text);
      } catch (error) {
        if (!(error instanceof ContractError)) throw error;
      }
    }
    return undefined;
  };
}
