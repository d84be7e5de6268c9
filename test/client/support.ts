import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, vi } from "vitest";
import { createClient } from "../../src/client.js";
import { serve } from "../support/http.js";

/** A client of a new server, and the requests which that server has seen. */
export async function connect(contract, answer, options = {}) {
  const { url, requests } = await serve(answer);
  return { api: createClient(contract, { baseUrl: url, ...options }), url, requests };
}

export const failureOf = (promise) =>
  promise.then(
    () => expect.unreachable("Expected a rejection"),
    (error) => error,
  );

export const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 2 });

/** Collects garbage, and lets finalizers run. */
export async function collectGarbage() {
  setFlagsFromString("--expose-gc");
  const gc = runInNewContext("gc");
  for (let round = 0; round < 3; round++) {
    await setImmediate();
    gc();
  }
  await setImmediate();
}
