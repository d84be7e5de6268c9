import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bundle } from "./bundler.js";

/** The size of openapi-fetch with one call. */
const MAX_GZIPPED_BYTES = 2650;

test("the light client with one call is no larger than openapi-fetch", async () => {
  const contents = `import { createLightClient } from "payloadof/light";
export const getUser = async (baseUrl, id) => (await createLightClient({ baseUrl })("GET:/users/:id", { params: { id } })).data;`;
  const code = await bundle("", { stdin: { contents, resolveDir: import.meta.dirname } });
  expect(code).toContain("failed on the network");
  expect(gzipSync(code).length).toBeLessThanOrEqual(MAX_GZIPPED_BYTES);
});

test("the light client under TanStack Query has no parser, and is at most 9 kB", async () => {
  const contents = `import { createLightClient } from "payloadof/light";
import { createQueries } from "payloadof/query";
export const queriesAt = (baseUrl) => createQueries(createLightClient({ baseUrl }));`;
  const code = await bundle("", { stdin: { contents, resolveDir: import.meta.dirname } });
  const ofParser = "The contract has no route or serializer";
  expect(await bundle("createClient", { from: "payloadof/client" })).toContain(ofParser);
  expect(code).not.toContain(ofParser);
  expect(gzipSync(code).length).toBeLessThanOrEqual(9000);
});
