import type { Side } from "../model/media.js";
import { encodingOfType, mediaTypeOf } from "../model/media.js";
import { isPlain, isRecord, remember } from "../model/records.js";
import type { Content } from "../model/route.js";
import { admits, alternativesOf, type ConcreteShape, type Shape } from "../model/shape.js";
import { pairsOf, refuse, type Values } from "./write-text.js";

/** Whether an array or object holds more than scalars and files, which makes it JSON text in a multipart form. */
export function isDeep(shape: ConcreteShape): boolean {
  const inner: (Shape | undefined)[] =
    shape.kind === "array"
      ? [shape.item]
      : shape.kind === "object"
        ? [shape.rest, ...[...shape.fields.values()].map((field) => field.shape)]
        : [];
  return inner.some((child) => child && admits(child, "array", "object"));
}

function multipartOf(shape: Shape, values: Values): FormData {
  const form = new FormData();
  for (const [key, value] of Object.entries(values)) {
    const items = [value].flat();
    const members = alternativesOf(shape).flatMap((object) => {
      const field = object.kind === "object" && (object.fields.get(key)?.shape ?? object.rest);
      return field ? alternativesOf(field) : [];
    });
    const kind = Array.isArray(value) ? "array" : isRecord(value) && "object";
    if (items.some((item) => item instanceof Blob)) {
      for (const item of items)
        if (item !== null && item !== undefined) form.append(key, item instanceof Blob ? item : `${item}`);
    } else if (items.length && members.some((member) => member.kind === kind && isDeep(member))) {
      form.append(key, JSON.stringify(value));
    } else for (const [name, text] of pairsOf({ [key]: value })) form.append(name, text);
  }
  return form;
}

/** Finding a request's default type takes a walk over its whole shape. */
const mediaTypes = /* @__PURE__ */ new WeakMap<Content, string>();

/** Encodes a body as its content asks, and sets or removes `Content-Type` to match. */
export function writeBody(content: Content, side: Side, value: unknown, headers: Headers): BodyInit | null {
  const mediaType = mediaTypes.get(content) ?? remember(mediaTypes, content, mediaTypeOf(content, side));
  const encoding = encodingOfType(mediaType, side);
  const isAbsent = value === undefined || content.shape.kind === "absent" || (value === null && encoding !== "json");
  if (isAbsent || encoding === "multipart") headers.delete("content-type");
  // A type such as image/* is a range, of which only the file knows its own member.
  else
    headers.set(
      "content-type",
      mediaType.includes("*")
        ? (value instanceof Blob && value.type) || (encoding === "text" ? "text/plain" : "application/octet-stream")
        : mediaType,
    );
  if (isAbsent) return null;
  if (encoding === "json") return JSON.stringify(value);
  if (encoding === "text" || encoding === "binary") {
    return typeof value === "string" || value instanceof Blob
      ? value
      : refuse("body", `${mediaType} takes a string or a Blob`);
  }
  if (!isPlain(value)) refuse("body", "a form takes a plain object");
  return encoding === "form" ? `${new URLSearchParams(pairsOf(value))}` : multipartOf(content.shape, value);
}
