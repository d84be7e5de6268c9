import type { MutationFunctionContext, Query, QueryClient } from "@tanstack/query-core";
import { httpRoute } from "../client/request.js";
import type { LooseInput } from "../client/types.js";
import { isRecord, remember } from "../model/records.js";
import { noteWrappers, type Options, userCallback, type Wrappers } from "./callbacks.js";
import { canonicalKeyOf, isSameAnswer, keyOf, partsOfKey, pathOf, type Source } from "./keys.js";
import { addLayer, hasPendingLayers, settleLayers } from "./layers.js";
import { endTurn, takeTurn } from "./queue.js";
import { dataOf } from "./response-error.js";

type Change = (data: unknown) => unknown;
type Update = (route: string, input: LooseInput | undefined, change: Change) => void;

export interface LooseMutationOptions extends Options {
  accept?: string | undefined;
  concurrency?: number | undefined;
  invalidates?: string | readonly string[];
  optimistic?: (input: LooseInput | undefined, update: Update) => void;
}

/** The queries that each run of a mutation has layers on. Kept here, since a component makes new options at each render. */
const updated = /* @__PURE__ */ new WeakMap<MutationFunctionContext, Set<Query>>();

function eachPage(change: Change): Change {
  return (data) =>
    isRecord(data) && Array.isArray(data.pages) ? { ...data, pages: data.pages.map((page) => change(page)) } : data;
}

async function applyOptimistic(
  source: Source,
  context: MutationFunctionContext,
  updates: Parameters<Update>[],
): Promise<void> {
  const { client } = context;
  if (updated.has(context)) return;
  const queries = remember(updated, context, new Set<Query>());
  for (const [route, input, change] of updates) {
    const key = keyOf(source, route, input);
    const filters = {
      queryKey: key,
      predicate: ({ state, queryKey }: Query) =>
        state.data !== undefined &&
        partsOfKey(source, queryKey).kind !== "stream" &&
        isSameAnswer(source, key, queryKey),
    };
    // An answer already on its way was made before the change, and would wipe it out.
    await client.cancelQueries(filters);
    for (const query of client.getQueryCache().findAll(filters)) {
      queries.add(query);
      const hasPages = partsOfKey(source, query.queryKey).kind === "infinite";
      addLayer(client, query, context, hasPages ? eachPage(change) : change);
    }
  }
}

function isInvalidated(source: Source, targets: string[], ownPath: string | undefined, query: Query): boolean {
  const { route, input, kind } = partsOfKey(source, query.queryKey);
  if (kind === "stream") return false;
  const path = pathOf(source, route, input);
  const isNear = (target: string): boolean =>
    !!path &&
    !!ownPath &&
    (target === "path"
      ? path === ownPath
      : target === "related" && (path.startsWith(ownPath) || ownPath.startsWith(path)));
  return targets.some((target) => target === route || isNear(target));
}

function refresh(client: QueryClient, { prefix }: Source, isStale: (query: Query) => boolean): Promise<void> {
  return client.invalidateQueries({
    queryKey: prefix,
    predicate: (query) => isStale(query) && !hasPendingLayers(query),
  });
}

export function mutationOptions(
  source: Source,
  route: string,
  { invalidates = [], optimistic, accept, concurrency, ...options }: LooseMutationOptions = {},
): Options {
  const targets = [invalidates].flat();
  if (source.routeAt) httpRoute(source.routeAt(route));
  for (const key of targets) if (key !== "path" && key !== "related") source.routeAt?.(key);
  if (concurrency !== undefined && !(concurrency >= 1 && Math.floor(concurrency) === concurrency))
    throw new TypeError("concurrency is a whole number of at least 1");
  const mutationKey = accept === undefined ? [...source.prefix, route] : keyOf(source, route, { accept });
  const turnOf = (context: MutationFunctionContext): Promise<void> | undefined =>
    concurrency ? takeTurn(context, canonicalKeyOf(options.mutationKey ?? mutationKey), concurrency) : undefined;
  const wrappers: Wrappers = {
    async onMutate(input, context) {
      const turn = turnOf(context);
      const updates: Parameters<Update>[] = [];
      optimistic?.(input, (...update) => updates.push(update));
      await applyOptimistic(source, context, updates);
      if (turn) await turn;
      return userCallback("onMutate", options, context)?.(input, context);
    },
    // A callback that throws can keep the later ones from running, so the rollback is the first thing done.
    onError(error, input, result, context) {
      endTurn(context);
      for (const query of updated.get(context) ?? []) settleLayers(context.client, query, context, true);
      return userCallback("onError", options, context)?.(error, input, result, context);
    },
    async onSettled(data, error, input, result, context) {
      endTurn(context);
      const layered = updated.get(context) ?? new Set();
      for (const query of layered) settleLayers(context.client, query, context, !!error);
      const ownPath = pathOf(source, route, input);
      await refresh(
        context.client,
        source,
        (query) => layered.has(query) || (!error && isInvalidated(source, targets, ownPath, query)),
      );
      return userCallback("onSettled", options, context)?.(data, error, input, result, context);
    },
  };
  noteWrappers(wrappers, options);
  return {
    mutationKey,
    ...options,
    ...wrappers,
    async mutationFn(input = {}, context) {
      // A mutation that is restored from storage skips `onMutate`.
      if (concurrency) await turnOf(context);
      const data = dataOf(route, await source.call(route, { accept, ...input }));
      endTurn(context);
      return data;
    },
  };
}
