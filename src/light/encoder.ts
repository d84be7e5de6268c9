import { jsonOf, unwrapped } from "../http/json-view.js";
import { contentTypeOf, writeTextBody } from "../http/write-body.js";
import { isBytes, writeBytes } from "../http/write-bytes.js";
import { writeInCharset } from "../http/write-charset.js";
import { writeMultipart } from "../http/write-multipart.js";
import { holdsBlob, type Part, partsOf, textPairsOf, withBlobs } from "../http/write-pairs.js";
import { plainValues, type Values, writeCookies, writeHeaders } from "../http/write-text.js";
import { type Encoding, encodingOfType, isTextJson } from "../model/media.js";
import { readKey } from "../model/records.js";
import type { Style } from "../model/shape.js";
import type { Writer } from "./request.js";

/** `json-part` is for a multipart form: an object, or an array that has items, is one part of JSON text. */
type FieldStyles = { readonly [key: string]: Style | "json-part" };

/**
 * What `encoder` returns. The compiler holds `Styles` to those of the route.
 *
 * @example
 * const commas: Encoder<{ query: { tags: "comma" } }> = encoder({ query: { tags: "comma" } });
 */
export interface Encoder<Styles = unknown> extends Writer {
  readonly styles: Styles;
}

function styledParts(values: Values, styles: FieldStyles): Part[] {
  return partsOf(values, ([key]) => {
    const style = readKey(styles, `${key}`) ?? "repeat";
    return style === "json-part" ? "repeat" : style;
  });
}

function styledPairs(values: Values, styles: FieldStyles): [string, string][] {
  return textPairsOf(styledParts(values, styles));
}

function partsOfField(key: string, given: unknown, styles: FieldStyles): Part[] {
  const value = withBlobs(given, [key]);
  const hasData = typeof value === "object" && value !== null && [value].flat().length > 0;
  const isJson = readKey(styles, key) === "json-part" && hasData && !holdsBlob(value);
  return styledParts({ [key]: value }, isJson ? { [key]: "json" } : styles);
}

/** With no shape to ask, the value says whether `text/json` is data or text. */
function encodingOfBody(mediaType: string, body: unknown): Encoding {
  const isData = body !== null && !isBytes(body) && typeof unwrapped(body) !== "string";
  return isTextJson(mediaType) && !isData ? "text" : encodingOfType(mediaType, "request");
}

function writeContent(mediaType: string, body: unknown, headers: Headers, styles: FieldStyles): BodyInit {
  const encoding = encodingOfBody(mediaType, body);
  if (isBytes(body)) return writeBytes(body, headers);
  if (encoding === "json") return writeInCharset(JSON.stringify(jsonOf("body", body)), headers, true);
  if (encoding !== "form" && encoding !== "multipart") return writeTextBody(mediaType, unwrapped(body), headers);
  const fields = plainValues("body", body);
  if (encoding === "form") return writeInCharset(`${new URLSearchParams(styledPairs(fields, styles))}`, headers, true);
  const parts = Object.entries(fields).flatMap(([key, field]) => partsOfField(key, field, styles));
  return writeMultipart(parts, headers);
}

/**
 * Lets a call of the light client send more than JSON and a flat query: forms, files, text, cookies, and a query that
 * is nested or has styles. The compiler asks for it, and for each style, where a route needs them.
 *
 * @example
 * const encode = encoder({ query: { tags: "comma" } });
 */
export function encoder<const Styles extends { query?: FieldStyles; body?: FieldStyles } = Record<never, never>>(
  styles?: Styles,
): Encoder<NoInfer<Styles>>;
export function encoder(styles: { query?: FieldStyles; body?: FieldStyles } = {}): Encoder {
  return {
    styles,
    query: (values) => styledPairs(plainValues("query", values), styles.query ?? {}),
    content({ body, bodyType = "application/json", headers: own, cookies }, headers) {
      const encoding = encodingOfBody(bodyType, body);
      const isAbsent = body === undefined || (body === null && encoding !== "json");
      if (isAbsent) headers.delete("content-type");
      else headers.set("content-type", contentTypeOf(bodyType, encoding, "request", body));
      writeHeaders(headers, own);
      if (cookies) writeCookies(headers, cookies);
      return isAbsent ? null : writeContent(bodyType, body, headers, styles.body ?? {});
    },
  };
}
