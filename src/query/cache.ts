// `setQueryData` finds a query by hashing its key with the client's defaults, and so misses one that has a
// `queryKeyHashFn` or a `queryHash` of its own. These go to the query itself.
import type { Query, QueryFunctionContext } from "@tanstack/query-core";

export function setData(query: Query, data: unknown): void {
  if (data !== undefined) query.setData(data, { manual: true });
}

/** Makes a function that writes to the query which is being fetched. Its context holds the very array that is its key. */
export function writerFor({ client, queryKey }: QueryFunctionContext): (data: unknown) => void {
  const isOwn = (query: Query): boolean => query.queryKey === queryKey && query.state.fetchStatus === "fetching";
  const query = client.getQueryCache().findAll({ predicate: isOwn }).pop();
  // A `queryFn` of the user's may call ours with a context of its own making.
  return (data) => (query ? setData(query, data) : client.setQueryData(queryKey, () => data));
}
