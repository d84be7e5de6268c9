import { toNodeListener } from "../../../src/node.js";
import { createHandler } from "../../../src/server.js";
import { listen } from "../../support/http.js";

/** Serves one POST route on loopback. `inputs` holds what its handler was given. */
export async function serveRoute(route, { path = "/", config = {}, ...options } = {}) {
  const inputs = [];
  const key = `POST:${path}`;
  const contract = { [key]: { status: 204, ...route }, config };
  const handler = createHandler(contract, { [key]: (input) => inputs.push(input) && {} }, options);
  return { url: await listen(toNodeListener(handler)), contract, handler, inputs };
}

export async function issuesOf(response) {
  return (await response.json()).issues;
}

/** Files as their name, type and text, so that they compare. */
export async function withFilesRead(value) {
  if (value instanceof Blob) return { name: value.name, type: value.type, text: await value.text() };
  if (Array.isArray(value)) return Promise.all(value.map(withFilesRead));
  if (typeof value !== "object" || !value) return value;
  const entries = Object.entries(value).map(async ([key, item]) => [key, await withFilesRead(item)]);
  return Object.fromEntries(await Promise.all(entries));
}
