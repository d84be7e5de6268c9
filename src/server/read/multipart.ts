import { fieldOfName, type Pair } from "../../http/form/brackets.js";
import { encodingOfType, essenceOf, holdsFile, parametersOf } from "../../model/media.js";
import { alternativesOf, type Shape } from "../../model/shape.js";
import { mismatch } from "../../validate/message.js";
import { malformed } from "../problem.js";
import { bytesOfLatin1, decoderFor, decodeText } from "./charset.js";
import { fileOf } from "./file.js";
import { readDisposition } from "./parameters.js";
import { type Part, partsOf } from "./parts.js";

function broken(): never {
  return malformed(["body"], mismatch("a multipart form", "one that is broken or cut short"));
}

/** The shapes that a part of this name may be read by: one for each member of the form that has a place for it. */
function shapesOfPart(form: Shape, name: string): Shape[] {
  return alternativesOf(form).flatMap((member) =>
    member.kind === "object" ? (fieldOfName(member, name)?.shape ?? member.rest ?? []) : [],
  );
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
  return takesFile || encodingOfType(type, "request") !== "json";
}

function pairOf(part: Part, form: Shape): Pair | undefined {
  const { name = broken(), filename } = readDisposition(part.header("content-disposition") ?? "");
  // A browser sends a file input that was left empty as a file with an empty name and no bytes.
  if (filename === "" && !part.content.length) return undefined;
  const shapes = shapesOfPart(form, name);
  // Only its name will be looked at, so its bytes need not be text.
  if (!shapes.length) return [name, ""];
  const type = part.header("content-type") ?? "text/plain";
  const bytes = bytesOf(part);
  return isFile(filename, type, shapes.some(holdsFile))
    ? [name, fileOf(bytes, filename ?? "", type)]
    : [name, decodeText(bytes, decoderFor(type), ["body", name])];
}

/** The fields and files of a multipart form. Hosts' own `formData()` differ in what they refuse, and ignore charsets. */
export function readMultipart(bytes: Uint8Array, contentType: string, form: Shape): Pair[] {
  const boundary = parametersOf(contentType).get("boundary") || broken();
  const parts = partsOf(bytes, boundary) ?? broken();
  return parts.map((part) => pairOf(part, form)).filter((pair) => pair !== undefined);
}
