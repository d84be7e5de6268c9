// The style in which a document sends a query parameter or a form's field.
import { STYLE_KEY } from "../../../json-schema/extensions.js";
import { encodingOfType } from "../../../model/media.js";
import { STYLES, type Style } from "../../../model/shape.js";
import { childOf, type Json, type Located, nonEmptyText, valueAt } from "../../pointer.js";

const JOINED = new Map<unknown, Style>([
  ["form", "comma"],
  ["pipeDelimited", "pipe"],
  ["spaceDelimited", "space"],
]);

/** The style that an export names on a document, a schema, a parameter or an encoding. */
export function ourStyle(holder: Json): Style | undefined {
  return STYLES.find((style) => style === holder[STYLE_KEY]);
}

export function joinsItems(style: Style): boolean {
  return [...JOINED.values()].includes(style);
}

function isJson(mediaType: string | undefined): boolean {
  return encodingOfType(mediaType ?? "", "request") === "json";
}

/** The media type object of a query parameter that is sent as JSON. */
export function jsonContentOf(parameter: Located): Located | undefined {
  const content =
    parameter.value.in === "query" && parameter.value.schema === undefined && childOf(parameter, "content");
  const mediaType = content && Object.keys(content.value).find(isJson);
  return content && mediaType ? childOf(content, mediaType) : undefined;
}

/** `declared` is a parameter or an encoding. The result is `undefined` if a contract has no such style. */
export function declaredStyle(declared: Located, key: string): Style | undefined {
  const { value } = declared;
  const ours = ourStyle(value);
  if (ours) return ours;
  if (jsonContentOf(declared) || (value.style === undefined && isJson(nonEmptyText(value.contentType)))) return "json";
  const { style = "form", explode = style === "form" } = value;
  if (style === "deepObject") return key.endsWith("[]") ? "repeat" : "brackets";
  return explode === true ? "repeat" : JOINED.get(style);
}

/** A form's field, in OpenAPI's default style unless the media type has an encoding for it. */
export function encodingFor(media: Located, key: string): Located {
  const encodings = childOf(media, "encoding");
  const found = (encodings && childOf(encodings, key)) ?? { value: {}, pointer: media.pointer };
  // OpenAPI 3.0 allows no extension in an encoding, so an export has its styles beside it.
  const style = valueAt(media.value, [STYLE_KEY, key]);
  return style ? { ...found, value: { ...found.value, [STYLE_KEY]: style } } : found;
}
