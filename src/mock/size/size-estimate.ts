// Measures shapes before any value is made: which can be mocked at all, and how large their mocks grow.

import { neededBy } from "../../model/graph.js";
import { childrenOf } from "../../model/kinds.js";
import { sum } from "../../model/lists.js";
import { type ArrayShape, dereference, type RefShape, type Shape } from "../../model/shape.js";
import { createValidator } from "../../validator/validator.js";
import { isLeaf } from "../run/leaf.js";
import { INNER_ARRAY_LENGTH, MAX_VALUES } from "../run/run.js";
import { boundsOfBigint } from "../scalars/bigints.js";
import { numberMaker } from "../scalars/numbers.js";
import { canMockString } from "../scalars/strings.js";
import { eachValue } from "./each-value.js";
import { exampleMaker } from "./example.js";

/** A shape that takes more values than this to fill is heavy. Every recursive shape is. */
const MAX_LIGHT_SIZE = 100;

export interface SizeEstimate {
  shape: Shape;
  /** None for a shape with an example. An object has one for each field, then one for its rest shape. */
  children: SizeEstimate[];
  /** The values in its smallest mock. Infinite if it has no mock. */
  least: number;
  /** The values in a mock with every field filled and two items in each array. Infinite if it recurs. */
  full: number;
  /** The values in a mock under each depth budget, once `depthBudgetOf` has needed them. */
  sizes: number[];
  /** The fewest values in a complete mock with its real counts, once `isTooLarge` has needed it. */
  filled?: number;
  /** Whether it is an array that needs more unique items than there are. */
  lacksItems?: boolean;
}

const estimates = /* @__PURE__ */ new WeakMap<Shape, SizeEstimate>();

export function hasExample(shape: Shape): shape is RefShape {
  return shape.kind === "ref" && shape.example !== undefined;
}

export function isMockable({ least }: SizeEstimate): boolean {
  return least < Infinity;
}

export function isHeavy({ full }: SizeEstimate): boolean {
  return full > MAX_LIGHT_SIZE;
}

/** An empty array has no size, even if its item recurs without end. */
export function sizeOfCopies(copies: number, size: number): number {
  return copies === 0 ? 0 : copies * size;
}

export function smallest(sizes: number[]): number {
  return sizes.reduce((least, size) => Math.min(least, size), Infinity);
}

/** At least 1, since any mock is a value. */
export function largest(sizes: number[]): number {
  return sizes.reduce((most, size) => Math.max(most, size), 1);
}

export function lengthOf({ count, min = 0, max = Infinity }: ArrayShape, usual: number): number {
  return Math.max(min, Math.min(count ?? usual, max));
}

/** The budget left after choosing an optional field or a member. An array or a union pays for its own choice. */
export function budgetInside(child: SizeEstimate, budget: number): number {
  const shape = dereference(child.shape);
  if (isLeaf(shape)) return budget;
  switch (shape.kind) {
    case "tuple":
    case "object":
      return Math.max(0, budget - 1);
    case "array":
    case "union":
      return budget;
  }
}

/** The members that a union picks from. Without budget: the light ones or the smallest, so that recursion ends. */
export function membersToPickFrom({ children }: SizeEstimate, hasBudget: boolean): SizeEstimate[] {
  const members = children.filter(isMockable);
  const filled = members.filter((member) => !isOnlyNullish(member) && (hasBudget || !isHeavy(member)));
  if (filled.length) return filled;
  const least = smallest(members.map((member) => member.least));
  return members.filter((member) => member.least === least);
}

/** Whether its only values are `null` or none at all. */
function isOnlyNullish({ shape, children }: SizeEstimate): boolean {
  if (isLeaf(shape)) return shape.kind === "null" || shape.kind === "absent";
  switch (shape.kind) {
    case "union":
    case "ref":
      return !hasExample(shape) && children.every(isOnlyNullish);
    case "array":
    case "tuple":
    case "object":
      return false;
  }
}

/** Lowers a measure of each shape from infinity until none changes. What only a cycle could lower stays infinite. */
export function settle(found: SizeEstimate[], lower: (estimate: SizeEstimate) => boolean): void {
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    for (const estimate of found) hasChanged = lower(estimate) || hasChanged;
  }
}

export function estimateOf(root: Shape): SizeEstimate {
  const found: SizeEstimate[] = [];
  const visit = (shape: Shape): SizeEstimate => {
    let estimate = estimates.get(shape);
    if (!estimate) {
      estimate = { shape, children: [], least: Infinity, full: Infinity, sizes: [] };
      estimates.set(shape, estimate);
      found.push(estimate);
    }
    return estimate;
  };
  const result = visit(root);
  for (const estimate of found) {
    if (hasExample(estimate.shape) || !childrenOf(estimate.shape).length) {
      estimate.least = canMockChildless(estimate.shape) ? 1 : Infinity;
      estimate.full = 1;
    } else estimate.children = childrenOf(estimate.shape).map(visit);
  }
  const holders = found.filter(({ children }) => children.length).reverse();
  measure(holders, "least", leastOf);
  measure(holders, "full", fullOf);
  const lacking = holders.filter(lacksUniqueItems);
  if (!lacking.length) return result;
  for (const estimate of lacking) estimate.lacksItems = true;
  measure(holders, "least", leastOf);
  measure(holders, "full", fullOf);
  return result;
}

function measure(holders: SizeEstimate[], size: "least" | "full", sizeOf: (estimate: SizeEstimate) => number): void {
  for (const estimate of holders) estimate[size] = Infinity;
  settle(holders, (estimate) => {
    const before = estimate[size];
    estimate[size] = sizeOf(estimate);
    return estimate[size] < before;
  });
}

export function leastSizeOf(shape: Shape): number {
  return estimateOf(shape).least;
}

function lacksUniqueItems({ shape, least }: SizeEstimate): boolean {
  if (shape.kind !== "array" || !shape.unique || !shape.min || least > MAX_VALUES) return false;
  let missing = shape.min;
  for (const _ of eachValue(shape.item, leastSizeOf)) if (--missing === 0) return false;
  return true;
}

function canMockChildless(shape: Shape): boolean {
  switch (shape.kind) {
    case "string":
      return canMockString(shape);
    case "number":
      return numberMaker(shape, "") !== undefined;
    case "bigint": {
      const [min, max] = boundsOfBigint(shape);
      return min <= max;
    }
    case "ref":
      return hasFittingExample(shape);
    case "enum":
    case "boolean":
    case "null":
    case "absent":
    case "unknown":
    case "file":
    case "tuple":
    case "array":
    case "object":
    case "union":
      return true;
  }
}

function hasFittingExample(shape: RefShape): boolean {
  try {
    return createValidator(shape, "reject").is(exampleMaker(shape)());
  } catch {
    // The example is not JSON.
    return false;
  }
}

/** Keeps a huge size from overflowing into the infinity that means no mock. */
function capped(size: number): number {
  return size < Infinity ? Math.min(size, MAX_VALUES + 1) : size;
}

function leastOf({ shape, lacksItems }: SizeEstimate): number {
  if (lacksItems) return Infinity;
  const sizes = neededBy(shape).map((child) => estimates.get(child)?.least ?? Infinity);
  if (shape.kind === "union" || shape.kind === "ref") return smallest(sizes);
  const copies = shape.kind === "array" ? Math.min(shape.min ?? 0, MAX_VALUES) : 1;
  return capped(1 + copies * sum(sizes));
}

function fullOf({ shape, children }: SizeEstimate): number {
  if (isLeaf(shape)) return 1;
  const sizes = children.filter(isMockable).map((child) => child.full);
  switch (shape.kind) {
    case "union":
    case "ref":
      return largest(sizes);
    case "array": {
      const length = Math.min(lengthOf(shape, INNER_ARRAY_LENGTH), INNER_ARRAY_LENGTH);
      return 1 + sizeOfCopies(length, sum(sizes));
    }
    case "tuple":
      return 1 + sum(sizes);
    case "object": {
      const secondRestKey = shape.rest ? (sizes.at(-1) ?? 0) : 0;
      return 1 + sum(sizes) + secondRestKey;
    }
  }
}
