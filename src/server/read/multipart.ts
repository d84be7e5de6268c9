import { fieldOfName, type Pair } from "../../http/form/brackets.js";
import { readDisposition } from "../../http/multipart/disposition.js";
import { type Part, partsOf } from "../../http/multipart/parts.js";
import { membersUnder } from "../../http/places.js";
import { bytesOfLatin1, decodeWhole } from "../../http/read-charset.js";
import { MAX_NAME_DEPTH } from "../../http/write-pairs.js";
import { isList } from "../../model/kinds.js";
import { essenceOf, holdsFile, isJsonType, parametersOf } from "../../model/media.js";
import { alternativesOf, type ConcreteShape, type Shape } from "../../model/shape.js";
import { mismatch } from "../../walker/message.js";
import { malformed, Problem } from "../exchange/problem.js";
import { CHARSET_FIELD, decoderFor, decodeText, legacyDecoderFor } from "./charset.js";
import { fileOf } from "./file.js";

export interface FormLimits {
  parts: number;
  /** Of all names, and of the parts that are read as text. */
  textBytes: number;
}

function broken(): never {
  return malformed(["body"], mismatch("a multipart form", "one that is broken or cut short"));
}

/** What these members allow one step further into a name. A list may be stepped through with no index. */
function membersAfter(members: ConcreteShape[], step: string): ConcreteShape[] {
  const items = members.some(isList) ? membersUnder(members, /^\d+$/.test(step) ? Number(step) : 0) : [];
  return [...membersUnder(members, step), ...(/^\d*$/.test(step) ? items : membersUnder(items, step))];
}

/** Whether a file may stand at the place in a field that the rest of a name, such as `[0][scan]`, leads to. */
function takesFileAt(field: Shape, rest: string): boolean {
  if (!holdsFile(field)) return false;
  const steps = rest.split(/[[\].]+/, MAX_NAME_DEPTH).filter(Boolean);
  const members = steps.reduce(membersAfter, alternativesOf(field));
  // A key may hold a dot or a bracket itself, and is then not found.
  return !members.length || [...members, ...membersAfter(members, "")].some(({ kind }) => kind === "file");
}

/** For each member of the form that has a place for a part of this name, whether that place takes a file. */
function placesOfPart(form: Shape, name: string): boolean[] {
  return alternativesOf(form).flatMap((member) => {
    if (member.kind !== "object") return [];
    const field = fieldOfName(member, name);
    if (field) return takesFileAt(field.shape, name.slice(field.key.length));
    return member.rest ? takesFileAt(member.rest, name.replace(/^[^[.]*/, "")) : [];
  });
}

function bytesOf({ header, content }: Part): Uint8Array<ArrayBuffer> {
  if (header("content-transfer-encoding")?.toLowerCase() !== "base64") return content.slice();
  try {
    return bytesOfLatin1(atob(new TextDecoder().decode(content)));
  } catch {
    return broken();
  }
}

function isFile(filename: string | undefined, type: string, takesFile: boolean): boolean {
  // Without a file name, a type other than that of a plain field is all that marks a file.
  if (filename === undefined) return takesFile && essenceOf(type) !== "text/plain";
  // `FormData` can give a part the type of JSON only by making it a file, and generated clients do.
  return takesFile || !isJsonType(type);
}

/**
 * A browser sends a file input that was left empty as a file with an empty name and no bytes. Node's `FormData` passes
 * that on with no name at all.
 */
function isEmptyInput({ content }: Part, filename: string | undefined, isAFile: boolean): boolean {
  return !content.length && (filename === "" || (isAFile && filename === undefined));
}

function dispositionOf({ header, head }: Part, charset?: TextDecoder): ReturnType<typeof readDisposition> {
  if (!charset) return readDisposition(header("content-disposition") ?? "");
  // A file name in other bytes must not cost the file, so this decoder is not fatal.
  const headers = decodeWhole(head, new TextDecoder(charset.encoding));
  return readDisposition(/\r\ncontent-disposition:([^\r]*)/i.exec(headers)?.[1] ?? "");
}

/** The charset of the names, and of the text that names none of its own (RFC 7578, 4.6). */
function charsetOfForm(parts: Part[]): TextDecoder | undefined {
  const field = parts.find(
    (part) => part.header("content-disposition")?.includes(CHARSET_FIELD) && dispositionOf(part).name === CHARSET_FIELD,
  );
  return field && legacyDecoderFor(new TextDecoder().decode(field.content));
}

/** The fields and files of a multipart form. Hosts' own `formData()` differ in what they refuse, and ignore charsets. */
export function readMultipart(bytes: Uint8Array, contentType: string, form: Shape, limits: FormLimits): Pair[] {
  const boundary = parametersOf(contentType).get("boundary") || broken();
  function checkCount(count: number): void {
    if (count > limits.parts) throw new Problem(413, `The form has more than ${limits.parts} parts`);
  }
  const parts = partsOf(bytes, boundary, checkCount) ?? broken();
  const charset = charsetOfForm(parts);
  let textBytes = 0;

  function countText(length: number): void {
    textBytes += length;
    if (textBytes > limits.textBytes)
      throw new Problem(413, `The form has more than ${limits.textBytes} bytes that are not in files`);
  }

  function pairOf(part: Part): Pair {
    const { name = broken(), filename } = dispositionOf(part, charset);
    countText(name.length);
    const places = placesOfPart(form, name);
    const type = part.header("content-type") ?? "text/plain";
    const isAFile = isFile(filename, type, places.includes(true));
    // The reader of forms decides whether an empty input keeps its position.
    if (isEmptyInput(part, filename, isAFile)) return [name, fileOf(new Uint8Array(), "", type)];
    // Only its name will be looked at, so its bytes need not be text.
    if (!places.length) return [name, ""];
    if (isAFile) return [name, fileOf(bytesOf(part), filename ?? "", type)];
    countText(part.content.length);
    return [name, decodeText(bytesOf(part), decoderFor(type, charset), ["body", name])];
  }

  return parts.map(pairOf);
}
