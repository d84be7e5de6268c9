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

/** Throws a `RangeError` on a value that is nested too deep, and whatever the value's getters throw. */
export function fits(walk: Walk, shape: Shape, value: unknown): boolean {
  const plan = planOf(shape);
  const { members } = plan;
  if (plan.isAmbiguous && typeof value === "object" && value) return fitsAmbiguous(walk, plan, value);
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

/** A verdict alone, even in the middle of a walk that reports. */
export function fitsQuietly(walk: Walk, shape: Shape, value: unknown): boolean {
  const { issues } = walk;
  walk.issues = undefined;
  const verdict = fits(walk, shape, value);
  walk.issues = issues;
  return verdict;
}

function fitsAmbiguous(walk: Walk, plan: Plan, value: object): boolean {
  walk.verdicts ??= new Map();
  const verdicts = walk.verdicts.get(plan) ?? new Map<unknown, boolean>();
  walk.verdicts.set(plan, verdicts);
  let verdict = verdicts.get(value);
  if (verdict === undefined) {
    verdict = false;
    for (const member of plan.members) verdict ||= fitsQuietly(walk, member, value);
    verdicts.set(value, verdict);
  }
  if (verdict || !walk.issues) return verdict;

  // The issues are those of the member that the value comes closest to.
  let closest: ConcreteShape | undefined;
  let best = -Infinity;
  for (const member of plan.members) {
    if (member.kind !== (Array.isArray(value) ? "array" : "object")) continue;
    const score = closeness(walk, member, value);
    if (score > best) [closest, best] = [member, score];
  }
  return closest ? fits(walk, closest, value) : report(walk, "type", plan, value);
}

/** Weighs the fields or items that fit against those that are missing. A one-value enum that fits settles it. */
function closeness(walk: Walk, shape: ConcreteShape, value: object): number {
  let score = 0;
  if (shape.kind === "array")
    for (const item of Object.values(value)) score += fitsQuietly(walk, shape.item, item) ? 1 : -1;
  if (shape.kind !== "object" || !isRecord(value)) return score;
  for (const field of shape.fields.values()) {
    const item = readKey(value, field.key);
    const [only, other] = planOf(field.shape).members;
    const isTag = only?.kind === "enum" && only.values.length === 1 && !other;
    if (item === undefined) score -= field.optional ? 0 : 1;
    else if (fitsQuietly(walk, field.shape, item)) score += isTag ? 1000 : 2;
  }
  return score;
}
