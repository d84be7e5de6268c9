import { dirname } from "node:path";
import { jsonIn, NOT_JSON } from "../../http/json.js";
import { isRecord } from "../../model/records.js";
import { readAs } from "../file-kinds.js";
import { failInFile } from "../finding.js";
import { readHarEntry } from "../har/entry.js";
import { parseJson } from "../parse-json.js";
import { realPathOf } from "../real-path.js";
import { checkedJson, withoutScriptGuard } from "./body.js";
import { type Captured, NO_BODY, orBroken } from "./capture.js";
import { type Recorded, readEntry, recordedOf } from "./recorded.js";

/** A file is parsed whole, and takes a few times its size in memory. */
export const MAX_TRAFFIC_MIB = 256;

const ROUTE_HINT = ". If it holds saved payloads, name their one route, as in --route GET:/users/:id";

/** The route whose responses some saved payloads are. */
export interface SampledRoute {
  method: string;
  path: string;
}

/** The entries of a file, each read when it is asked for. */
export interface Traffic {
  size: number;
  entries: Iterable<Recorded>;
}

function trafficOf<Item>(items: Item[], read: (item: Item, index: number) => Recorded): Traffic {
  function* entries(): Iterable<Recorded> {
    for (const [index, item] of items.entries()) yield read(item, index);
  }
  return { size: items.length, entries: entries() };
}

function readSample(place: string, value: unknown, { method, path }: SampledRoute): Recorded {
  return readEntry(place, () => ({
    kind: "call",
    exchange: {
      method,
      url: path,
      requestHeaders: [],
      requestBody: NO_BODY,
      status: 200,
      responseHeaders: [],
      responseBody: { kind: "json", mediaType: "application/json", value: checkedJson(value, "it") },
    },
  }));
}

/** Whether a text that is no single JSON value starts with a line that is an object or an array. */
function startsAsNdjson(text: string): boolean {
  const first = jsonIn(/\S.*/.exec(text)?.[0] ?? "");
  return typeof first === "object" && first !== null;
}

export interface Har {
  entries: unknown[];
  read: (entry: unknown) => Captured;
}

/** `undefined` if the file's value is no HAR. */
export function harIn(value: unknown, file: string): Har | undefined {
  const entries = isRecord(value) && isRecord(value.log) ? value.log.entries : undefined;
  if (!Array.isArray(entries)) return undefined;
  const realPath = realPathOf(file);
  const folder = realPath && dirname(realPath);
  return { entries, read: (entry) => orBroken(() => readHarEntry(entry, folder)) };
}

function parseTraffic(text: string, file: string, route: SampledRoute | undefined): Traffic {
  const isNamedHar = /\.har$/i.test(file);
  const needRoute = (): SampledRoute =>
    route ?? failInFile(file, "invalid_value", `This is no HAR, since it lacks log.entries${ROUTE_HINT}`);

  const plain = jsonIn(withoutScriptGuard(text));
  if (plain === NOT_JSON && !isNamedHar && (/\.(ndjson|jsonl)$/i.test(file) || startsAsNdjson(text))) {
    const sampled = needRoute();
    const lines = text.split(/\r\n?|\n/).map((line, index) => ({ line, place: `${file}:${index + 1}` }));
    const filled = lines.filter(({ line }) => line.trim());
    return trafficOf(filled, ({ line, place }) => readSample(place, jsonIn(line), sampled));
  }
  // The slower parser takes comments and trailing commas, and says where a fault is.
  const value = plain === NOT_JSON ? parseJson(text, file).value : plain;
  if (value === undefined) failInFile(file, "invalid_value", "This file is empty: save it again");

  const har = harIn(value, file);
  if (har)
    return trafficOf(har.entries, (entry, index) => recordedOf(har.read(entry), `log.entries[${index}] of ${file}`));
  if (isNamedHar) failInFile(file, "invalid_value", "This is no HAR, since it lacks log.entries: export it again");
  const sampled = needRoute();
  return trafficOf([value], (sample) => readSample(file, sample, sampled));
}

/** Reads the text of a HAR, of a JSON payload, or of NDJSON with a payload on each line. */
export function readTraffic(text: string, file: string, route: SampledRoute | undefined): Traffic {
  // A payload may look like any other JSON file.
  return readAs("a HAR", file, text, () => parseTraffic(text, file, route), route ? "" : ROUTE_HINT);
}
