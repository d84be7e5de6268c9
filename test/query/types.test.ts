import { expect, test } from "vitest";
import { contractLiteral, routeKey } from "../../bench/types/api.mjs";
import { compile, compilers } from "../support/compile.js";

const program = (routes) => `import { QueryClient } from "@tanstack/query-core";
import { createClient } from "payloadof/client";
import { createQueries } from "payloadof/query";
export const contract = ${contractLiteral(routes)} as const;
export const queries = createQueries(createClient(contract));
export const options = queries.queryOptions(${routeKey(1)}, { params: { id: "7" } }, { select: (data) => data.int1 });
export const found: number | undefined = new QueryClient().getQueryData(options.queryKey)?.int1;
`;

test("one queryOptions call evaluates one route of 1,000", async () => {
  const [small, large] = [await compile({ "api.ts": program(2) }), await compile({ "api.ts": program(1000) })];
  expect([small.errors, large.errors]).toEqual([[], []]);
  // Evaluating a route takes some 200 instantiations, so this leaves room for none but the one.
  expect(large.instantiations - small.instantiations).toBeLessThan(200);
  expect(large.instantiations).toBeLessThan(40_000);
});

test.each(Object.values(compilers))("%s emits declarations for exported options", async (compiler) => {
  const more = `export const save = queries.mutationOptions(${routeKey(0)}); export const key = queries.queryKey(${routeKey(0)});`;
  const options = { noEmit: false, declaration: true, exactOptionalPropertyTypes: true };
  expect((await compile({ "api.ts": program(2) + more }, { compiler, options })).errors).toEqual([]);
});
