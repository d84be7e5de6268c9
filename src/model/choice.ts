// What the passes that choose among a union's members have in common. Each has a score of its own.
import { remember } from "./records.js";

/**
 * What a pass has found, by shape and then by value. Each member of a union meets the same inner values, so without
 * one, a union that recurs takes exponential time.
 */
export type Memo<Result> = Map<object, Map<unknown, Result>>;

/** The results for one shape, by value. The caller fills them in, since a callback would deepen the stack at each level. */
export function resultsFor<Result>(memo: Memo<Result>, shape: object): Map<unknown, Result> {
  return memo.get(shape) ?? remember(memo, shape, new Map<unknown, Result>());
}

/** All the members that share the highest score, in their order. */
export function bestScoring<Member>(members: Member[], scoreOf: (member: Member) => number): Member[] {
  const scores = members.map((member) => scoreOf(member));
  const highest = scores.reduce((one, other) => Math.max(one, other), -Infinity);
  return members.filter((_, index) => scores[index] === highest);
}
