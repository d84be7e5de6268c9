import type { QueryKey } from "@tanstack/query-core";
import type { LooseResult } from "../client/read-result.js";
import type { LooseInput } from "../client/types.js";
import { writePath } from "../http/write-text.js";
import { isRecord } from "../model/records.js";
import type { Model } from "../parse/model.js";

/** A client with its types left behind, and the start of its keys. */
export interface Source {
  call: (route: string, input: LooseInput) => Promise<LooseResult>;
  model: Model;
  prefix: QueryKey;
}

/** Only what is sent belongs in a key: a signal or a timeout doesn't change the answer. */
export function keyOf({ prefix }: Source, route: string, input: LooseInput | symbol = {}): unknown[] {
  const { params, query, headers, cookies, body }: LooseInput = typeof input === "symbol" ? {} : input;
  const parts = Object.entries({
    params,
    query,
    headers: headers instanceof Headers ? Object.fromEntries(headers) : headers,
    cookies,
    body,
  });
  const isSent = ([name, part]: [string, unknown]): boolean =>
    name !== "body" && isRecord(part) ? Object.values(part).some((value) => value !== undefined) : part !== undefined;
  return [...prefix, route, Object.fromEntries(parts.filter(isSent))];
}

/** `kind` is nothing for a plain query. */
export function partsOfKey({ prefix }: Source, key: QueryKey): { route: unknown; input: unknown; kind: unknown } {
  const [route, input, kind] = key.slice(prefix.length);
  return { route, input, kind };
}

/** The path that a route and its input lead to, ending in a slash; nothing if they lead nowhere. */
export function pathOf({ model }: Source, route: unknown, input: unknown): string | undefined {
  try {
    const params = isRecord(input) && isRecord(input.params) ? input.params : {};
    return writePath(model.route(`${route}`), params).replace(/\/?$/, "/");
  } catch {
    // A skipped query has no parameters, and others may keep keys of their own under the same prefix.
    return undefined;
  }
}
