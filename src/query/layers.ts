// Optimistic updates as layers over the server's data. Restoring a snapshot would also undo the mutations that began
// after it was taken; taking one layer out and applying the rest again doesn't.
import type { Query, QueryClient } from "@tanstack/query-core";
import { setData } from "./cache.js";

interface Layer {
  /** Stands for the mutation. */
  owner: object;
  apply: (data: unknown) => unknown;
  isSettled: boolean;
}

interface Stack {
  base: unknown;
  layers: Layer[];
  unsubscribe: () => void;
}

const stacks = /* @__PURE__ */ new WeakMap<Query, Stack>();

function show(query: Query, { base, layers }: Stack): void {
  setData(
    query,
    layers.reduce((data, { apply }) => apply(data), base),
  );
}

export function addLayer(client: QueryClient, query: Query, owner: object, apply: Layer["apply"]): void {
  const stack: Stack = stacks.get(query) ?? {
    base: query.state.data,
    layers: [],
    // Polling can bring new data while mutations are under way. It holds the settled ones, and the rest go on top.
    unsubscribe: client.getQueryCache().subscribe((event) => {
      if (event.query !== query || event.type !== "updated" || event.action.type !== "success" || event.action.manual)
        return;
      stack.base = query.state.data;
      stack.layers = stack.layers.filter(({ isSettled }) => !isSettled);
      show(query, stack);
    }),
  };
  stacks.set(query, stack);
  stack.layers.push({ owner, apply, isSettled: false });
  show(query, stack);
}

export function settleLayers(client: QueryClient, query: Query, owner: object, hasFailed: boolean): void {
  const stack = stacks.get(query);
  if (!stack) return;
  for (const layer of stack.layers) layer.isSettled ||= layer.owner === owner;
  if (hasFailed) stack.layers = stack.layers.filter((layer) => layer.owner !== owner);
  if (stack.layers.every(({ isSettled }) => isSettled)) {
    stack.unsubscribe();
    stacks.delete(query);
  }
  // A query that was removed meanwhile, as at a sign-out, must not come back.
  if (hasFailed && client.getQueryCache().get(query.queryHash) === query) show(query, stack);
}

/** Such a query is refreshed by the last of its mutations to settle. */
export function hasPendingLayers(query: Query): boolean {
  return stacks.has(query);
}
