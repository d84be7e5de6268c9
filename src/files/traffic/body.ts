import { eventFraming, type Framing, lineFraming } from "../../http/framing.js";
import { jsonIn, NOT_JSON } from "../../http/json.js";
import { readDisposition } from "../../http/multipart/disposition.js";
import { partsOf } from "../../http/multipart/parts.js";
import { charsetOf } from "../../http/write-charset.js";
import type { Body, FormEntry } from "../../infer/exchange.js";
import { MAX_VALUE_DEPTH } from "../../model/depth.js";
import { encodingOfType, essenceOf, parametersOf, type Side } from "../../model/media.js";
import { type Content, NO_BODY } from "./capture.js";
import { BrokenEntry } from "./message.js";

/** `undefined` for what is no media type, such as Chrome's `x-unknown`. */
export function mediaTypeIn(contentType: string | undefined): string | undefined {
  const essence = essenceOf(contentType ?? "");
  return /^[\w.+-]+\/[\w.+-]+$/.test(essence) ? essence : undefined;
}

export function unrecorded(contentType: string | undefined): Body {
  return { kind: "unrecorded", mediaType: mediaTypeIn(contentType) };
}

export function decodedText(content: Content, contentType: string): string {
  if (typeof content === "string") return content.replace(/^\ufeff/, "");
  try {
    return new TextDecoder(charsetOf(contentType)).decode(content);
  } catch {
    // A browser reads JSON as UTF-8, whatever unknown charset it is labelled with.
    return new TextDecoder().decode(content);
  }
}

/** What some servers put before their JSON, so that another site cannot run it as a script. */
const SCRIPT_GUARD =
  /^\s*(\)\]\}',?|while ?\((1|true)\);|for ?\(;;\);|\{\} ?&&|throw [^;\n]{1,60};( ?<[^>\n]{1,60}>)?)/;

export function withoutScriptGuard(text: string): string {
  return text.replace(SCRIPT_GUARD, "");
}

/** Why no contract could accept a parsed value. */
function excessIn(value: unknown, depth = 0): string | undefined {
  if (value === Infinity || value === -Infinity) return "holds a number that is too large for JavaScript";
  if (typeof value !== "object" || value === null) return undefined;
  if (depth === MAX_VALUE_DEPTH) return `is nested more than ${MAX_VALUE_DEPTH} deep`;
  for (const item of Object.values(value)) {
    const excess = excessIn(item, depth + 1);
    if (excess) return excess;
  }
  return undefined;
}

/** `subject` is what a warning calls the value. */
export function checkedJson(value: unknown, subject: string): unknown {
  const fault = value === NOT_JSON ? "is not valid JSON, or is cut short" : excessIn(value);
  if (fault) throw new BrokenEntry(`${subject} ${fault}`);
  return value;
}

function dataIn(text: string, framing: Framing): string[] {
  const found: string[] = [];
  framing(({ data }) => data?.trim() && found.push(data))(text, true);
  return found;
}

export function multipartEntries(content: Content, contentType: string): FormEntry[] | undefined {
  const boundary = parametersOf(contentType).get("boundary");
  const parts = boundary ? partsOf(Buffer.from(content), boundary) : undefined;
  return parts?.flatMap((part): FormEntry[] => {
    const { name, filename } = readDisposition(part.header("content-disposition") ?? "");
    // A browser sends a file input that was left empty as a file with an empty name and no bytes.
    if (name === undefined || (filename === "" && !part.content.length)) return [];
    if (filename !== undefined) return [{ name, file: true }];
    return [{ name, text: decodedText(part.content, part.header("content-type") ?? "") }];
  });
}

/** Reads a body, already decompressed, by its `Content-Type`. */
export function bodyOf(content: Content, contentType: string, side: Side): Body {
  if (!content.length) return NO_BODY;
  const mediaType = mediaTypeIn(contentType) ?? "application/octet-stream";
  const subject = `its ${side} body`;
  const text = (): string => decodedText(content, contentType);
  const encoding = encodingOfType(mediaType, side);
  switch (encoding) {
    case "none":
      return NO_BODY;
    case "text":
    case "binary":
      return { kind: encoding, mediaType };
    case "json": {
      const value = checkedJson(jsonIn(withoutScriptGuard(text())), subject);
      return value === undefined ? NO_BODY : { kind: "json", mediaType, value };
    }
    case "ndjson": {
      const values = dataIn(text(), lineFraming).map(jsonIn);
      // A recording may end in the middle of a line.
      if (values.at(-1) === NOT_JSON) values.pop();
      return { kind: "events", mediaType, values: values.map((value) => checkedJson(value, subject)) };
    }
    case "sse": {
      const data = dataIn(text(), eventFraming);
      const values = data.map(jsonIn);
      if (values.includes(NOT_JSON)) return { kind: "events", mediaType, values: data };
      return { kind: "events", mediaType, values: values.map((value) => checkedJson(value, subject)) };
    }
    case "form": {
      const entries = [...new URLSearchParams(text())].map(([name, value]) => ({ name, text: value }));
      return { kind: "form", mediaType, entries };
    }
    case "multipart": {
      const entries = multipartEntries(content, contentType);
      return entries ? { kind: "form", mediaType, entries } : unrecorded(mediaType);
    }
  }
}
