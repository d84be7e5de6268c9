import { type Container, isContainer, isList } from "../model/kinds.js";
import type { Side } from "../model/media.js";
import { type ConcreteShape, dereference, type ObjectShape, type Shape } from "../model/shape.js";
import { planOf } from "../walker/plan.js";
import { defaultTextOf } from "./defaults.js";
import { isAlwaysEmpty, isOutlineInside, itemPairs } from "./lists.js";
import { createRelation, type Relation } from "./relation.js";
import { isScalarInside } from "./scalars.js";
import { splitsOf } from "./tags.js";

/** Each of these is true only where it is proven. */
export interface Inclusion {
  /** Whether the second shape accepts all that is sent under the first. A sender sends no key that it doesn't declare. */
  isSafe: Relation<Shape>;
  /** The same, and neither declares a key that the other knows nothing of. */
  isInside: Relation<Shape>;
  isSame: Relation<Shape>;
}

export const UNKNOWN: Shape = { kind: "unknown" };

interface Rules {
  /** Only a request gets its defaults filled in, and is held to `closed`. */
  side: Side;
  keysMayDiffer: boolean;
}

/** Whether a server that keeps to `outer` refuses no key of `inner`, and fills in what one that keeps to `inner` does. */
function isServedAlike(inner: ObjectShape, outer: ObjectShape, { keysMayDiffer }: Rules): boolean {
  if (outer.closed && !inner.closed) return false;
  return [...inner.fields.values()].every((sent) => {
    const accepted = outer.fields.get(sent.key);
    if (!accepted) return !outer.closed && (keysMayDiffer || !sent.default);
    return !sent.default || defaultTextOf(sent) === defaultTextOf(accepted);
  });
}

function isObjectInside(inner: ObjectShape, outer: ObjectShape, ask: Relation<Shape>, rules: Rules): boolean {
  const { side, keysMayDiffer } = rules;
  if (side === "request" && !isServedAlike(inner, outer, rules)) return false;
  const pairs: [Shape | undefined, Shape | undefined][] = [];
  for (const { key, shape, optional } of outer.fields.values()) {
    const sent = inner.fields.get(key);
    if (!optional && (!sent || sent.optional)) return false;
    pairs.push([sent?.shape ?? inner.rest, shape]);
  }
  for (const { key, shape } of inner.fields.values()) if (!outer.fields.has(key)) pairs.push([shape, outer.rest]);
  if (!keysMayDiffer && pairs.some(([sent, accepted]) => !sent || !accepted)) return false;
  pairs.push([inner.rest ?? (keysMayDiffer ? undefined : UNKNOWN), outer.rest]);
  return pairs.every(([sent, accepted]) => !sent || !accepted || ask(sent, accepted));
}

function isContainerInside(inner: Container, outer: Shape, ask: Relation<Shape>, rules: Rules): boolean {
  switch (inner.kind) {
    case "object":
      return outer.kind === "object" && isObjectInside(inner, outer, ask, rules);
    case "array":
    case "tuple":
      if (!isList(outer) || !isOutlineInside(inner, outer)) return false;
      return isAlwaysEmpty(inner) || itemPairs(inner, outer).every(([sent, accepted]) => ask(sent, accepted));
  }
}

function areRivals(container: Container, other: Shape): boolean {
  return isList(container) ? isList(other) : container.kind === other.kind;
}

function isMemberInside(member: ConcreteShape, members: ConcreteShape[], ask: Relation<Shape>): boolean {
  if (!isContainer(member)) return isScalarInside(member, members);
  const rivals = members.filter((other) => areRivals(member, other));
  const hasHome = (shape: Shape): boolean => rivals.some((rival) => ask(shape, rival));
  if (hasHome(member)) return true;
  return member.kind === "object" && rivals.length > 1 && splitsOf(member, rivals).some((all) => all.every(hasHome));
}

function createInside(rules: Rules): Relation<Shape> {
  const relation = createRelation<Shape>((inner, outer, askAsIs) => {
    const ask: Relation<Shape> = (left, right) => askAsIs(dereference(left), dereference(right));
    if (isContainer(inner) && areRivals(inner, outer)) return isContainerInside(inner, outer, ask, rules);
    const { members } = planOf(outer);
    if (members.some(({ kind }) => kind === "unknown")) return true;
    return planOf(inner).members.every((member) => isMemberInside(member, members, ask));
  });
  return (inner, outer) => inner === outer || relation(dereference(inner), dereference(outer));
}

export function createInclusion(side: Side): Inclusion {
  const isInside = createInside({ side, keysMayDiffer: false });
  return {
    isSafe: createInside({ side, keysMayDiffer: true }),
    isInside,
    isSame: (left, right) => isInside(left, right) && isInside(right, left),
  };
}
