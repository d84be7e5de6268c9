// The calls in a HAR, which is read whole, or in a log, which is streamed.
import { jsonIn, NOT_JSON } from "../../http/json.js";
import { encodingAtStart } from "../decode.js";
import { readAs } from "../file-kinds.js";
import { failInFile } from "../finding.js";
import { locateInJson } from "../locate-json.js";
import { parseJson } from "../parse-json.js";
import { readLines } from "../read-lines.js";
import { failToRead, readStreamText } from "../read-text.js";
import { type Captured, orBroken } from "./capture.js";
import { readLogLine } from "./log-line.js";
import { harIn, MAX_TRAFFIC_MIB } from "./read-traffic.js";

/** Where a call was seen. */
export interface Place {
  file?: string;
  line?: number | undefined;
  /** Its index in a HAR's `log.entries`. */
  entry?: number;
  /** Its number among the proxy's requests, from 1. */
  request?: number;
}

/** The place is worked out only for a call that is reported. */
export type OnCall = (captured: Captured, place: () => Place) => Promise<void>;

const SNIFFED_BYTES = 256;
/** A HAR on one line, or any JSON that is spread over several. */
const DOCUMENT_START = /^\s*(\{\s*"log"\s*:\s*\{|[{[][ \t]*[\r\n])/;

function isDocument(start: Buffer, file: string): boolean {
  if (/\.har$/i.test(file)) return true;
  return DOCUMENT_START.test(new TextDecoder(encodingAtStart(start, file)).decode(start.subarray(0, SNIFFED_BYTES)));
}

async function readHar(text: string, file: string, onCall: OnCall): Promise<void> {
  if (!text.trim()) failInFile(file, "invalid_value", "This file is empty: save it again");
  const { entries, read } = readAs("a HAR", file, text, () => {
    const plain = jsonIn(text);
    // The slower parser takes comments and trailing commas, and says where a fault is.
    const har = harIn(plain === NOT_JSON ? parseJson(text, file).value : plain, file);
    return (
      har ??
      failInFile(
        file,
        "invalid_value",
        "This is neither a HAR, which has log.entries, nor a log with a call on each line",
      )
    );
  });
  let positions: { line?: number }[] | undefined;
  function placeOf(entry: number): Place {
    const paths = (): { path: (string | number)[]; code: string }[] =>
      entries.map((_, index) => ({ path: ["log", "entries", index], code: "" }));
    positions ??= locateInJson(text, paths());
    return { file, line: positions[entry]?.line, entry };
  }
  for (const [index, entry] of entries.entries()) await onCall(read(entry), () => placeOf(index));
}

async function readLog(chunks: AsyncIterable<Buffer>, file: string, onCall: OnCall): Promise<void> {
  let count = 0;
  for await (const lines of readLines(chunks, file)) {
    for (const text of lines) {
      const line = ++count;
      const place = (): Place => ({ file, line });
      if (typeof text !== "string") await onCall({ kind: "broken", reason: text.fault }, place);
      else if (text.trim())
        await onCall(
          orBroken(() => readLogLine(text)),
          place,
        );
    }
  }
}

/** The same bytes, with enough of them in the first chunk to tell what they are. */
async function* withLongStart(stream: AsyncIterable<Buffer>, file: string): AsyncGenerator<Buffer, undefined> {
  let start: Buffer | undefined = Buffer.alloc(0);
  try {
    for await (const chunk of stream) {
      const bytes: Buffer = start ? Buffer.concat([start, chunk]) : chunk;
      start = start && bytes.length < SNIFFED_BYTES ? bytes : undefined;
      if (!start) yield bytes;
    }
  } catch (error) {
    failToRead(file, error);
  }
  if (start) yield start;
}

export async function readCalls(stream: AsyncIterable<Buffer>, file: string, onCall: OnCall): Promise<void> {
  const rest = withLongStart(stream, file);
  const { value: start = Buffer.alloc(0) } = await rest.next();
  async function* chunks(): AsyncIterable<Buffer> {
    yield start;
    yield* rest;
  }
  if (isDocument(start, file)) await readHar(await readStreamText(chunks(), file, MAX_TRAFFIC_MIB), file, onCall);
  else await readLog(chunks(), file, onCall);
}
