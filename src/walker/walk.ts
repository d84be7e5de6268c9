import { bestScoring, type Memo } from "../model/choice.js";
import { MAX_VALUE_DEPTH } from "../model/depth.js";
import { createNumbering, duplicatesIn, type Numbering } from "../model/duplicates.js";
import { type Container, isContainer, isList, itemShapeAt, type LeafKind, takes } from "../model/kinds.js";
import { kindOf, misfitOf } from "../model/misfit.js";
import { isBlob, isRecord, readKey, remember } from "../model/records.js";
import type { ArrayShape, ConcreteShape, Path, Shape } from "../model/shape.js";
import { describeFile, describeSecret, describeValue } from "./describe.js";
import type { Issue, IssueCode, ValidationResult } from "./issue.js";
import { mismatch } from "./message.js";
import { messageFor } from "./own-message.js";
import { expectationOf, fieldsOf, ownMessagesOf, type Plan, planOf } from "./plan.js";
import { isSecretName } from "./secret.js";
import { tagsOfUnion } from "./tags.js";

export const MAX_ISSUES = 100;

/** The result for the issues of a walk, which goes past the limit to show that there are more. */
export function failureOf(issues: Issue[]): ValidationResult<never> {
  const truncated = issues.length > MAX_ISSUES;
  return { ok: false, issues: truncated ? issues.slice(0, MAX_ISSUES) : issues, truncated };
}

/** The state of one walk over a value. */
export interface Walk {
  rejectsUnknownKeys?: boolean | undefined;
  ignoresClosed?: boolean | undefined;
  path: Path;
  /** Without it, the walk only wants a verdict and stops at the first fault. */
  issues?: Issue[] | undefined;
  /** How many array items it has met, which tells a large value from a small one. */
  items?: number;
  /** The verdicts of ambiguous unions. */
  verdicts?: Memo<boolean>;
  numbering?: Numbering;
}

/** Throws a `RangeError` on a value that is nested too deep, and whatever the value's getters throw. */
export function fits(walk: Walk, shape: Shape, value: unknown): boolean {
  return fitsPlan(walk, planOf(shape), value);
}

/** Each level of a value takes one call of this and one of `fitsInside`: a third would crowd the stack at the limit. */
function fitsPlan(walk: Walk, plan: Plan, value: unknown): boolean {
  let { members } = plan;
  const { issues } = walk;
  if (plan.isAmbiguous && typeof value === "object" && value) {
    walk.issues = undefined;
    walk.verdicts ??= new Map();
    const verdicts = walk.verdicts.get(plan) ?? remember(walk.verdicts, plan, new Map<unknown, boolean>());
    let verdict = verdicts.get(value);
    if (verdict === undefined) {
      verdict = false;
      for (const member of members) verdict ||= !misfitOf(member, value) && fitsInside(walk, plan, member, value);
      verdicts.set(value, verdict);
    }
    if (issues && !verdict) members = closestMember(walk, membersTagged(plan, value), value);
    walk.issues = issues;
    if (verdict || !issues) return verdict;
    if (reportUnknownTag(walk, plan, value)) return false;
  }
  let code: IssueCode = "type";
  for (const member of members) {
    const misfit = misfitOf(member, value);
    if (!misfit) return fitsInside(walk, plan, member, value);
    if (misfit !== "type" && isList(member)) {
      // An array of the wrong length may have wrong items too.
      if (issues) fitsInside(walk, plan, member, value);
      code = misfit;
    }
    if (code === "type") code = misfit;
  }
  return report(walk, code, plan, value);
}

function report(walk: Walk, code: IssueCode, plan: Plan, value: unknown): false {
  const { issues, path } = walk;
  if (!issues) return false;
  const message =
    messageFor(plan.members, ownMessagesOf(plan), value) ?? expectationOf(plan) + whatCame(path, code, plan, value);
  issues.push({ path: path.slice(), code, message });
  return false;
}

function whatCame(path: Path, code: IssueCode, plan: Plan, value: unknown): string {
  if ((code === "too_big" || code === "format") && isBlob(value)) return describeFile(value);
  const isQuotable = typeof value === "string" || typeof value === "number" || typeof value === "bigint";
  return isQuotable && (plan.isSecret || path.some(isSecretName)) ? describeSecret(value) : describeValue(value);
}

/** An issue stands at the later of two equal items. The rule is the array's, so its sentence comes before the item's. */
function areUnique(walk: Walk, plan: Plan, shape: ArrayShape, items: unknown[]): boolean {
  walk.numbering ??= createNumbering();
  const itemPlan = planOf(shape.item);
  let verdict = true;
  for (const [index, first] of duplicatesIn(items, walk.numbering)) {
    verdict = false;
    if (!wantsMore(walk)) break;
    const message =
      ownMessagesOf(plan).get(shape) ??
      messageFor(itemPlan.members, ownMessagesOf(itemPlan), items[index]) ??
      mismatch("a unique item", `one equal to item ${first}`);
    walk.issues?.push({ path: [...walk.path, index], code: "format", message });
  }
  return verdict;
}

/** An object whose tag no member has is one fault, and not that of whichever member comes closest. */
function reportUnknownTag(walk: Walk, plan: Plan, value: object): boolean {
  if (!isRecord(value)) return false;
  for (const tag of tagsOfUnion(plan)) {
    const given = readKey(value, tag.key);
    walk.path.push(tag.key);
    const isKnown = given === undefined ? report(walk, "missing", tag.plan, given) : fitsPlan(walk, tag.plan, given);
    walk.path.pop();
    if (!isKnown) return true;
  }
  return false;
}

/** The members of a union that an object's tags point to, or all if they point to none. */
export function membersTagged(plan: Plan, value: object): ConcreteShape[] {
  let { members } = plan;
  if (!isRecord(value)) return members;
  for (const { key, valuesByMember } of tagsOfUnion(plan)) {
    const given = readKey(value, key);
    const tagged = members.filter(
      (member) => member.kind === "object" && valuesByMember.get(member)?.some((listed) => listed === given),
    );
    if (tagged.length) members = tagged;
  }
  return members;
}

/** Whether a walk that has met a fault has any reason to go on. */
function wantsMore({ issues }: Walk): boolean {
  return !!issues && issues.length <= MAX_ISSUES;
}

function fitsInside(walk: Walk, outer: Plan, shape: ConcreteShape, value: unknown): boolean {
  if (shape.kind !== "array" && shape.kind !== "object" && shape.kind !== "tuple") {
    shape.kind satisfies LeafKind;
    return true;
  }
  // `misfitOf` has found the value to be of the shape's kind.
  const holder = value as Record<string, unknown> & unknown[];
  const { path } = walk;
  const depth = path.length;
  if (depth >= MAX_VALUE_DEPTH) throw new RangeError();
  let verdict = true;
  if (shape.kind === "array") {
    walk.items = (walk.items ?? 0) + holder.length;
    const plan = planOf(shape.item);
    for (let index = 0; index < holder.length && (verdict || wantsMore(walk)); index++) {
      path[depth] = index;
      verdict = fitsPlan(walk, plan, holder[index]) && verdict;
    }
  } else if (shape.kind === "tuple") {
    for (let index = 0; index < holder.length && (verdict || wantsMore(walk)); index++) {
      const item = shape.items[index];
      if (!item) break;
      path[depth] = index;
      verdict = fitsPlan(walk, planOf(item), holder[index]) && verdict;
    }
  } else {
    for (const { key, optional, plan, isInherited } of fieldsOf(shape)) {
      if (!verdict && !wantsMore(walk)) break;
      path[depth] = key;
      const item = isInherited ? readKey(holder, key) : holder[key];
      if (item !== undefined) verdict = fitsPlan(walk, plan, item) && verdict;
      else if (!optional) verdict = report(walk, "missing", plan, item);
    }
    const rest = shape.rest && planOf(shape.rest);
    const isClosed = walk.rejectsUnknownKeys || (shape.closed && !walk.ignoresClosed);
    for (const key of rest || isClosed ? Object.keys(holder) : []) {
      if (!verdict && !wantsMore(walk)) break;
      if (shape.fields.has(key)) continue;
      path[depth] = key;
      const item = holder[key];
      // As in JSON, a key that holds `undefined` is absent.
      if (item === undefined) continue;
      verdict = (rest ? fitsPlan(walk, rest, item) : report(walk, "unknown_key", NO_KEY, item)) && verdict;
    }
  }
  if (path.length > depth) path.pop();
  if (shape.kind === "array" && shape.unique && (verdict || wantsMore(walk)))
    return areUnique(walk, outer, shape, holder) && verdict;
  return verdict;
}

export const NO_KEY: Plan = {
  shape: { kind: "absent" },
  members: [],
  isAmbiguous: false,
  expected: /* @__PURE__ */ mismatch("no such key"),
};

/** The members whose issues are reported: the closest one for an array or object, and each `file` for a file. */
export function closestMember(walk: Walk, members: ConcreteShape[], value: object): ConcreteShape[] {
  if (isBlob(value) && members.some(({ kind }) => kind === "file"))
    return members.filter(({ kind }) => kind === "file");
  const type = kindOf(value);
  const takers = members.filter((member): member is Container => isContainer(member) && takes(member, type));
  return bestScoring(takers, (member) => closeness(walk, member, value)).slice(0, 1);
}

/** Two points for a value that fits, and one if its faults all lie deeper. */
function points(walk: Walk, plan: Plan, value: unknown): number {
  if (fitsPlan(walk, plan, value)) return 2;
  return plan.members.some((member) => !misfitOf(member, value)) ? 1 : 0;
}

/** A one-value enum that fits outweighs this many other fields, which settles the choice. */
const TAG_WEIGHT = 500;

function weightOf({ members: [only, other] }: Plan): number {
  return only?.kind === "enum" && only.values.length === 1 && !other ? TAG_WEIGHT : 1;
}

/** Weighs the fields or items that fit against those that are missing. */
function closeness(walk: Walk, shape: Container, value: object): number {
  let score = 0;
  switch (shape.kind) {
    case "array":
    case "tuple":
      for (const [index, item] of Object.values(value).entries()) {
        const itemShape = itemShapeAt(shape, index);
        if (!itemShape) break;
        const plan = planOf(itemShape);
        score += points(walk, plan, item) * (shape.kind === "tuple" ? weightOf(plan) : 1);
      }
      // Of two tuples that fit as well, the one of the right length is closer.
      if (shape.kind === "tuple" && misfitOf(shape, value)) score--;
      return score;
    case "object":
      if (!isRecord(value)) return score;
      for (const { key, optional, plan } of fieldsOf(shape)) {
        const item = readKey(value, key);
        if (item !== undefined) score += points(walk, plan, item) * weightOf(plan);
        else if (!optional) score--;
      }
      return score;
  }
}
