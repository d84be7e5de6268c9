import type { RefShape } from "../../model/shape.js";
import { fromContract } from "../../validator/from-contract.js";

/** How many values an example holds, not counting itself. */
export function valuesInside(example: unknown): number {
  if (typeof example !== "object" || example === null) return 0;
  return Object.values(example).reduce((total: number, item) => total + 1 + valuesInside(item), 0);
}

/** Makes a fresh copy of a shape's example at each call. Throws if the example is not JSON. */
export function exampleMaker(shape: RefShape): () => unknown {
  const json = JSON.stringify(shape.example);
  return () => fromContract(shape, JSON.parse(json));
}
