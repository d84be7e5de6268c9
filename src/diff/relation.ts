import { remember } from "../model/records.js";

export type Relation<Item> = (left: Item, right: Item) => boolean;

interface Claim<Item> {
  left: Item;
  right: Item;
  holds: boolean;
  /** The claims that have relied on this one. */
  dependents: Set<Claim<Item>>;
}

/** Deeper claims wait in a queue, so that a long chain of serializers can't overflow the stack. */
const MAX_NESTED_CLAIMS = 60;

/**
 * The largest relation that keeps to a recursive rule. A pair is taken to hold until the rule refutes it, and then
 * those that relied on it are tried again. A pair is refuted at most once, so cycles cost polynomial time.
 * The rule must never turn from false to true because `ask` has turned from true to false.
 */
export function createRelation<Item>(rule: (left: Item, right: Item, ask: Relation<Item>) => boolean): Relation<Item> {
  const claims = new Map<Item, Map<Item, Claim<Item>>>();
  const waiting = new Set<Claim<Item>>();

  function test(claim: Claim<Item>, depth: number): void {
    const ask: Relation<Item> = (left, right) => {
      const other = claimOf(left, right, depth + 1);
      if (other.holds) other.dependents.add(claim);
      return other.holds;
    };
    if (!claim.holds || rule(claim.left, claim.right, ask)) return;
    claim.holds = false;
    for (const dependent of claim.dependents) waiting.add(dependent);
  }

  function claimOf(left: Item, right: Item, depth: number): Claim<Item> {
    const row = claims.get(left) ?? remember(claims, left, new Map<Item, Claim<Item>>());
    const known = row.get(right);
    if (known) return known;
    const claim = remember(row, right, { left, right, holds: true, dependents: new Set<Claim<Item>>() });
    if (depth < MAX_NESTED_CLAIMS) test(claim, depth);
    else waiting.add(claim);
    return claim;
  }

  return (left, right) => {
    const claim = claimOf(left, right, 0);
    for (const next of waiting) {
      waiting.delete(next);
      test(next, 0);
    }
    return claim.holds;
  };
}
