// What a query or a form holds under one name, as a tree. A level is split only once a shape asks for it.

import { remember } from "../../model/records.js";
import type { Path } from "../../model/shape.js";
import { mismatch } from "../../walker/message.js";
import { unreadable } from "../unreadable.js";
import { MAX_NAME_DEPTH } from "../write-pairs.js";

export type Pair = [key: string, value: string | Blob];

export interface Sent {
  key: string | number;
  holder: Sent | undefined;
  /** The query or form itself is at 0. */
  depth: number;
  /** Those of the name itself. */
  values: Pair[1][];
  /** Those of longer names, each by what is between its next bracket and its last: `0][price` of `items[0][price]`. */
  inner: Pair[];
  children?: Map<string, Sent>;
  groups?: Sent[];
  bare?: Sent;
}

export const BETWEEN_KEYS = "][";

/** Items without indexes are a second way to split the same pairs, so each level that allows them can double the work. */
const MAX_GROUPING_DEPTH = 8;

export function emptySent(key: string | number, holder?: Sent): Sent {
  return { key, holder, depth: holder ? holder.depth + 1 : 0, values: [], inner: [] };
}

export function pathOf({ holder, key }: Sent): Path {
  return holder ? [...pathOf(holder), key] : [key];
}

export function childIn(children: Map<string, Sent>, key: string, holder: Sent): Sent {
  return children.get(key) ?? remember(children, key, emptySent(key, holder));
}

export function childrenOf(sent: Sent): Map<string, Sent> {
  if (sent.children) return sent.children;
  if (sent.inner.length && sent.depth >= MAX_NAME_DEPTH)
    unreadable(pathOf(sent).slice(0, 2), mismatch(`at most ${MAX_NAME_DEPTH} levels`, "more"), "too_deep");
  sent.children = new Map();
  for (const [name, value] of sent.inner) {
    const end = name.indexOf(BETWEEN_KEYS);
    if (end < 0) childIn(sent.children, name, sent).values.push(value);
    else childIn(sent.children, name.slice(0, end), sent).inner.push([name.slice(end + BETWEEN_KEYS.length), value]);
  }
  return sent.children;
}

/** The blank of `key[]` counts. */
export function isIndex(key: string): boolean {
  return /^\d*$/.test(key);
}

/** Of a name in `inner`. */
export function startsWithIndex(name: string): boolean {
  return /^\d*($|\]\[)/.test(name);
}

/** Indexes only give the order. */
export function indexedChildrenOf(sent: Sent): Sent[] {
  const indexed = [...childrenOf(sent)].filter(([key]) => key && isIndex(key));
  return indexed.sort(([left], [right]) => Number(left) - Number(right)).map(([, child]) => child);
}

/** Whether something was sent here, and all of it is blank. */
export function isBlank({ values, inner }: Sent): boolean {
  return values.length + inner.length > 0 && values.every((value) => !value) && inner.every(([, value]) => !value);
}

/** The pairs that go on with a key in place of an index, as `a[x]=1` does. */
export function barePartOf(sent: Sent): Sent {
  sent.bare ??= {
    ...emptySent(sent.key, sent.holder),
    depth: sent.depth,
    inner: sent.inner.filter(([name]) => !startsWithIndex(name)),
  };
  return sent.bare;
}

/** The items of `a[][x]=1&a[][y]=2&a[][x]=3`. A name that comes again starts the next, unless it is a list's. */
export function groupsOf(sent: Sent): Sent[] {
  if (sent.groups) return sent.groups;
  if (sent.depth > MAX_GROUPING_DEPTH) return sent.inner.length ? [sent] : [];
  sent.groups = [];
  const names = new Set<string>();
  let group: Sent | undefined;
  for (const pair of sent.inner) {
    const [name] = pair;
    const isOfList = /(^|\]\[)($|\]\[)/.test(name);
    if (!group || (names.has(name) && !isOfList)) {
      group = { ...emptySent(sent.key, sent.holder), depth: sent.depth };
      sent.groups.push(group);
      names.clear();
    }
    names.add(name);
    group.inner.push(pair);
  }
  return sent.groups;
}
