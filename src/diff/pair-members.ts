import { type Container, isContainer, isList } from "../model/kinds.js";
import type { ConcreteShape, ObjectShape } from "../model/shape.js";
import type { Inclusion } from "./inclusion.js";
import { sortedTagsOf } from "./tags.js";

/** Above 0 if one object could be an edit of the other. A tag in common outweighs all else. */
function likeness(before: ObjectShape, after: ObjectShape): number {
  let score = 0;
  for (const [key, values] of sortedTagsOf(before)) {
    const others = sortedTagsOf(after).get(key);
    if (!others) continue;
    if (!values.some((value) => others.includes(value))) return 0;
    if (values.length === 1 && others.length === 1) score++;
  }
  const shared = [...before.fields.keys()].filter((key) => after.fields.has(key)).length;
  return score + shared / (before.fields.size + after.fields.size - shared || 1);
}

/** Above 0 if the two may be paired. With `hasNoRival`, each union has just one object, so they are a pair. */
function scorePair(before: Container, after: Container, hasNoRival: boolean): number {
  switch (before.kind) {
    case "array":
    case "tuple":
      if (!isList(after)) return 0;
      return after.kind === before.kind ? 1 : 0.5;
    case "object":
      if (after.kind !== "object") return 0;
      return hasNoRival ? 1 : likeness(before, after);
  }
}

/** Matches the edited objects and arrays of two unions, so that a change can be reported inside them. */
export function pairMembers(
  before: ConcreteShape[],
  after: ConcreteShape[],
  { isSame }: Inclusion,
): [Container, Container][] {
  const edited = (members: ConcreteShape[], others: ConcreteShape[]): Container[] =>
    members.filter(isContainer).filter((member) => !others.some((other) => isSame(member, other)));
  const isAlone = (members: ConcreteShape[]): boolean => members.filter(({ kind }) => kind === "object").length === 1;
  const hasNoRival = isAlone(before) && isAlone(after);
  const editedAfter = edited(after, before);
  const candidates = edited(before, after).flatMap((old) =>
    editedAfter.flatMap((now) => {
      const score = scorePair(old, now, hasNoRival);
      return score ? [{ old, now, score }] : [];
    }),
  );
  const taken = new Set<Container>();
  const pairs: [Container, Container][] = [];
  for (const { old, now } of candidates.sort((left, right) => right.score - left.score)) {
    if (taken.has(old) || taken.has(now)) continue;
    taken.add(old).add(now);
    pairs.push([old, now]);
  }
  return pairs;
}
