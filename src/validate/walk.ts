import { misfitOf } from "../model/misfit.js";
import { isRecord, readKey } from "../model/records.js";
import type { ConcreteShape, Path, Shape } from "../model/shape.js";
import { describeValue, type Issue, type IssueCode } from "./issue.js";
import { expectationOf, type Plan, planOf } from "./plan.js";

export const MAX_VALUE_DEPTH = 1000;
export const MAX_ISSUES = 100;

/** The state of one walk over a value. */
export interface Walk {
  rejectsUnknownKeys: boolean;
  path: Path;
  /** Without it, the walk only wants a verdict and stops at the first fault. */
  issues?: Issue[] | undefined;
  /** Verdicts of ambiguous unions. Without them, unions that recur would take exponential time. */
  verdicts?: Map<Plan, Map<unknown, boolean>>;
}

/**
 * Throws a `RangeError` on a value that is nested too deep, and whatever the value's getters throw.
 * Each level of a value takes one call of this and one of `fitsInside`: a third would crowd the stack at the limit.
 */
export function fits(walk: Walk, shape: Shape, value: unknown): boolean {
  const plan = planOf(shape);
  let { members } = plan;
  if (plan.isAmbiguous && typeof value === "object" && value) {
    const { issues } = walk;
    const verdicts = verdictsOf(walk, plan);
    if (!verdicts.has(value)) {
      walk.issues = undefined;
      let verdict = false;
      for (let at = 0; at < members.length && !verdict; at++) {
        const member = members[at];
        verdict = !!member && !misfitOf(member, value) && fitsInside(walk, member, value);
      }
      verdicts.set(value, verdict);
      walk.issues = issues;
    }
    if (verdicts.get(value)) return true;
    if (!issues) return false;
    members = closestMember(walk, plan, value);
  }
  let code: IssueCode = "type";
  for (const member of members) {
    const misfit = misfitOf(member, value);
    if (!misfit) return fitsInside(walk, member, value);
    if (member.kind === "array" && misfit !== "type") {
      // An array of the wrong length may have wrong items too.
      if (walk.issues) fitsInside(walk, member, value);
      return report(walk, misfit, plan, value);
    }
    if (code === "type") code = misfit;
  }
  return report(walk, code, plan, value);
}

function report(walk: Walk, code: IssueCode, plan: Plan, value: unknown): false {
  walk.issues?.push({ path: [...walk.path], code, message: expectationOf(plan) + describeValue(value) });
  return false;
}

/** Whether a walk that has met a fault has any reason to go on. */
function wantsMore({ issues }: Walk): boolean {
  return !!issues && issues.length <= MAX_ISSUES;
}

function fitsInside(walk: Walk, shape: ConcreteShape, value: unknown): boolean {
  if (shape.kind !== "array" && shape.kind !== "object") return true;
  const { path } = walk;
  const depth = path.length;
  if (depth >= MAX_VALUE_DEPTH) throw new RangeError();
  let verdict = true;
  if (shape.kind === "array" && Array.isArray(value)) {
    for (let index = 0; index < value.length && (verdict || wantsMore(walk)); index++) {
      path[depth] = index;
      verdict = fits(walk, shape.item, value[index]) && verdict;
    }
  } else if (shape.kind === "object" && isRecord(value)) {
    for (const field of shape.fields.values()) {
      if (!verdict && !wantsMore(walk)) break;
      path[depth] = field.key;
      const item = readKey(value, field.key);
      if (item !== undefined) verdict = fits(walk, field.shape, item) && verdict;
      else if (!field.optional) verdict = report(walk, "missing", planOf(field.shape), item);
    }
    for (const key of shape.rest || walk.rejectsUnknownKeys ? Object.keys(value) : []) {
      if (!verdict && !wantsMore(walk)) break;
      if (shape.fields.has(key)) continue;
      path[depth] = key;
      const item = value[key];
      // As in JSON, a key that holds `undefined` is absent.
      if (item === undefined) continue;
      verdict = (shape.rest ? fits(walk, shape.rest, item) : report(walk, "unknown_key", NO_KEY, item)) && verdict;
    }
  }
  if (path.length > depth) path.pop();
  return verdict;
}

const NO_KEY: Plan = { members: [], isAmbiguous: false, expected: "Expected no such key, got " };

function verdictsOf(walk: Walk, plan: Plan): Map<unknown, boolean> {
  walk.verdicts ??= new Map();
  const verdicts = walk.verdicts.get(plan) ?? new Map<unknown, boolean>();
  walk.verdicts.set(plan, verdicts);
  return verdicts;
}

/** The one member, if any, that a value comes closest to. Its issues are the ones reported. */
function closestMember(walk: Walk, plan: Plan, value: object): ConcreteShape[] {
  const quiet = { ...walk, issues: undefined };
  let closest: ConcreteShape[] = [];
  let best = -Infinity;
  for (const member of plan.members) {
    if (member.kind !== (Array.isArray(value) ? "array" : "object")) continue;
    const score = closeness(quiet, member, value);
    if (score > best) [closest, best] = [[member], score];
  }
  return closest;
}

/** Two points for a value that fits, and one if its faults all lie deeper. */
function points(walk: Walk, shape: Shape, value: unknown): number {
  return fits(walk, shape, value) ? 2 : +planOf(shape).members.some((member) => !misfitOf(member, value));
}

/** Weighs the fields or items that fit against those that are missing. A one-value enum that fits settles it. */
function closeness(walk: Walk, shape: ConcreteShape, value: object): number {
  let score = 0;
  if (shape.kind === "array") for (const item of Object.values(value)) score += points(walk, shape.item, item);
  if (shape.kind !== "object" || !isRecord(value)) return score;
  for (const field of shape.fields.values()) {
    const item = readKey(value, field.key);
    const [only, other] = planOf(field.shape).members;
    const isTag = only?.kind === "enum" && only.values.length === 1 && !other;
    if (item === undefined) score -= field.optional ? 0 : 1;
    else score += points(walk, field.shape, item) * (isTag ? 500 : 1);
  }
  return score;
}
