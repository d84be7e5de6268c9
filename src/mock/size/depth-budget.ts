// Decides how far a mock follows the fields, items and members that it could do without.

import { MAX_VALUE_DEPTH } from "../../model/depth.js";
import { sum } from "../../model/lists.js";
import type { ObjectShape } from "../../model/shape.js";
import { isLeaf } from "../run/leaf.js";
import { ARRAY_LENGTH, INNER_ARRAY_LENGTH, MAX_VALUES, REST_KEYS } from "../run/run.js";
import {
  budgetInside,
  isHeavy,
  isMockable,
  largest,
  lengthOf,
  membersToPickFrom,
  type SizeEstimate,
  settle,
  sizeOfCopies,
  smallest,
} from "./size-estimate.js";

/** A shape that doesn't recur is first tried complete, if that takes no more values than this. */
const MAX_COMPLETE_SIZE = 30_000;
/** The size that any other mock aims to stay under. */
const TARGET_SIZE = 1500;
const MAX_BUDGET = 6;
/** A shape that is large even with a budget of 1 is meant to be, so its mock may grow to this many times that size. */
const FIRST_STEP_GROWTH = 8;
const MAX_TARGET_SIZE = MAX_VALUES / 10;

export function depthBudgetOf(root: SizeEstimate): number {
  if (root.full <= MAX_COMPLETE_SIZE) return Infinity;
  if (!root.sizes.length) measureEachBudget(root);
  return budgetWithin(root, Math.min(Math.max(TARGET_SIZE, FIRST_STEP_GROWTH * sizeAt(root, 1)), MAX_TARGET_SIZE));
}

/** The next budget to try, when `tried` is above 1 and gave too large a mock. */
export function smallerBudget(root: SizeEstimate, tried: number): number {
  if (!root.sizes.length) measureEachBudget(root);
  return Math.min(tried - 1, budgetWithin(root, TARGET_SIZE));
}

function budgetWithin(root: SizeEstimate, room: number): number {
  let budget = 1;
  while (budget < MAX_BUDGET && sizeAt(root, budget + 1) <= room) budget++;
  return budget;
}

/** Whether a mock is sure to pass the limit. A mock that merely might is stopped as it is made. */
export function isTooLarge(root: SizeEstimate, fillsOptionals: boolean): boolean {
  if (root.least > MAX_VALUES) return true;
  if (!fillsOptionals || root.full > MAX_COMPLETE_SIZE) return false;
  root.filled ??= fewestWhenFilled(root, ARRAY_LENGTH, 0);
  return root.filled > MAX_VALUES;
}

function fewestWhenFilled(estimate: SizeEstimate, usualLength: number, depth: number): number {
  const { shape, children } = estimate;
  if (depth > MAX_VALUE_DEPTH || isLeaf(shape) || !children.length) return 1;
  const sizesOf = (parts: SizeEstimate[], innerLength: number): number[] =>
    parts.filter(isMockable).map((part) => fewestWhenFilled(part, innerLength, depth + 1));
  switch (shape.kind) {
    case "union":
      return smallest(sizesOf(membersToPickFrom(estimate, true), usualLength));
    case "ref":
      return smallest(sizesOf(children, usualLength));
    case "tuple":
    case "object":
      return 1 + sum(sizesOf(children, usualLength));
    case "array": {
      const length = lengthOf(shape, usualLength);
      return length === 0 ? 1 : 1 + length * sum(sizesOf(children, INNER_ARRAY_LENGTH));
    }
  }
}

function sizeAt(estimate: SizeEstimate, budget: number): number {
  return isHeavy(estimate) ? (estimate.sizes[budget] ?? Infinity) : estimate.full;
}

function measureEachBudget(root: SizeEstimate): void {
  const found = new Set([root]);
  for (const { children } of found) {
    for (const child of children) if (isHeavy(child) && isMockable(child) && !child.sizes.length) found.add(child);
  }
  const leavesFirst = [...found].reverse();
  for (let budget = 0; budget <= MAX_BUDGET; budget++) {
    settle(leavesFirst, (estimate) => {
      const before = sizeAt(estimate, budget);
      estimate.sizes[budget] = sizeWithBudget(estimate, budget);
      return sizeAt(estimate, budget) < before;
    });
  }
}

/** Follows the choices of the generators, taking the largest member of a union. */
function sizeWithBudget(estimate: SizeEstimate, budget: number): number {
  const { shape, children } = estimate;
  if (isLeaf(shape)) return 1;
  const sizeOfChildren = (left: number): number => sum(children.filter(isMockable).map((child) => sizeAt(child, left)));
  switch (shape.kind) {
    case "union":
      return largest(
        membersToPickFrom(estimate, budget > 0).map((member) => sizeAt(member, budgetInside(member, budget))),
      );
    case "ref":
      return sizeOfChildren(budget);
    case "array": {
      const length = budget > 0 ? lengthOf(shape, INNER_ARRAY_LENGTH) : (shape.min ?? 0);
      return 1 + sizeOfCopies(length, sizeOfChildren(Math.max(0, budget - 1)));
    }
    case "tuple":
      return 1 + sizeOfChildren(budget);
    case "object":
      return 1 + sizeOfFields(shape, children, budget);
  }
}

function sizeOfFields(shape: ObjectShape, children: SizeEstimate[], budget: number): number {
  const fields = [...shape.fields.values()];
  const sizes = children.map((child, index) => {
    if (!isMockable(child)) return 0;
    const isRest = index === fields.length;
    if (!isRest && !fields[index]?.optional) return sizeAt(child, budget);
    if (budget === 0 && isHeavy(child)) return 0;
    return (isRest ? REST_KEYS : 1) * sizeAt(child, budgetInside(child, budget));
  });
  return sum(sizes);
}
