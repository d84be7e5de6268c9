// What generated code calls while it lists issues.
import { MAX_VALUE_DEPTH } from "../model/depth.js";
import type { Shape } from "../model/shape.js";
import { describeSecret, describeValue } from "../walker/describe.js";
import { type Issue, type IssueCode, thrownAt } from "../walker/issue.js";
import { isSecretName } from "../walker/secret.js";
import { fits, MAX_ISSUES, type Walk } from "../walker/walk.js";
import type { KeyRules } from "./program.js";

/**
 * The issues so far, and the path that is being read.
 *
 * @example
 * const count = ({ issues }: Listing) => issues.length;
 */
export type Listing = Walk & { issues: Issue[] };

/** Adds the issues of a value. It throws where the walker would. */
export type Report = (listing: Listing, value: unknown) => void;

/** Up to one more than `MAX_ISSUES`. It never throws. */
export function issuesFrom(report: Report, value: unknown): Issue[] {
  const issues: Issue[] = [];
  const listing: Listing = { path: [], issues };
  try {
    report(listing, value);
  } catch {
    issues.push(thrownAt(listing.path));
  }
  return issues;
}

/**
 * Whether there is any reason to look for more issues.
 *
 * @example
 * const isFull = (listing: Listing) => !hasRoom(listing);
 */
export function hasRoom({ issues }: Listing): boolean {
  return issues.length <= MAX_ISSUES;
}

/**
 * Adds an issue at the current path, if there is room.
 *
 * @example
 * const report = (listing: Listing) => addIssue(listing, "type", "Expected a number");
 */
export function addIssue(listing: Listing, code: IssueCode, message: string): void {
  if (hasRoom(listing)) listing.issues.push({ path: listing.path.slice(), code, message });
}

/**
 * Gives the place in the path for the keys of the array or object that is being entered.
 *
 * @example
 * const report = (listing: Listing) => listing.path.splice(enter(listing), 1, "id");
 */
export function enter({ path }: Listing): number {
  if (path.length >= MAX_VALUE_DEPTH) throw new RangeError();
  return path.length;
}

/**
 * Takes the last key that was read there off the path.
 *
 * @example
 * const report = (listing: Listing) => leave(listing, enter(listing));
 */
export function leave({ path }: Listing, depth: number): void {
  if (path.length > depth) path.pop();
}

/**
 * For a value under a key that the contract doesn't name, and that may thus be a secret's.
 *
 * @example
 * const report = (listing: Listing) => describeByPath(listing, value);
 */
export function describeByPath({ path }: Listing, value: unknown): string {
  return path.some(isSecretName) ? describeSecret(value) : describeValue(value);
}

/**
 * Leaves one place to the walker.
 *
 * @example
 * const report = (listing: Listing) => walkInto(listing, { kind: "file" }, value, {});
 */
export function walkInto(listing: Listing, shape: Shape, value: unknown, keyRules: KeyRules): void {
  if (hasRoom(listing)) fits(Object.assign(listing, keyRules), shape, value);
}
