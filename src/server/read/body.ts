import { isReadableAs } from "../../http/variant-sent.js";
import { charsetOf } from "../../http/write-charset.js";
import { holdsBigint } from "../../model/graph.js";
import { encodingOf, mediaTypeOf, variantsOf } from "../../model/media.js";
import type { Content, Route } from "../../model/route.js";
import { admits } from "../../model/shape.js";
import { mismatch } from "../../walker/message.js";
import { BodyUsedError, type Incoming, isBodyUsedError, tooLarge } from "../exchange/incoming.js";
import { isProblem, malformed, Problem } from "../exchange/problem.js";
import { decoderFor, decodeText, escapedAsUtf8 } from "./charset.js";
import { inflate } from "./compressed.js";
import { blobOf } from "./file.js";
import { type FormLimits, readMultipart } from "./multipart.js";
import type { ReadOptions } from "./options.js";
import { parseUrlEncoded } from "./pairs.js";
import { readForm, readJson } from "./text.js";

const MEBIBYTE = 2 ** 20;

/** A form may be large for the sake of its files, but its text and its parts cost far more than their bytes. */
const FORM_LIMITS: FormLimits = { parts: 10_000, textBytes: 2 * MEBIBYTE };
const NO_FORM_LIMITS: FormLimits = { parts: Infinity, textBytes: Infinity };

const ROUNDED_BODY =
  "Earlier middleware has parsed the request's JSON and rounded a bigint: serve the handler before it, or have it keep the bytes as rawBody";

function mayBeRounded(value: unknown): boolean {
  if (typeof value === "bigint") return !Number.isSafeInteger(Number(value));
  return typeof value === "object" && value !== null && Object.values(value).some(mayBeRounded);
}

function unsupported(content: Content): Problem {
  const declared = variantsOf(content).map((variant) => mediaTypeOf(variant, "request"));
  return new Problem(415, `The body must be ${declared.join(" or ")}`, [], { accept: declared.join(", ") });
}

/** Makes the function that reads one route's body, converted but not yet validated. */
export function bodyReader(
  { body: content, style }: Route,
  { maxBodySize, blank }: ReadOptions,
): (incoming: Incoming) => Promise<unknown> {
  const { shape } = content;
  const mediaType = mediaTypeOf(content, "request");
  const encoding = encodingOf(content, "request");
  const limit = maxBodySize ?? (encoding === "multipart" ? 10 * MEBIBYTE : MEBIBYTE);
  const formLimits = maxBodySize === undefined ? FORM_LIMITS : NO_FORM_LIMITS;
  const isOptional = admits(shape, "absent");

  return async (incoming) => {
    const contentType = incoming.header("content-type") ?? "";
    const coding = incoming.header("content-encoding");
    const isSupported = contentType === mediaType || isReadableAs(contentType, content, "request");
    if (Number(incoming.header("content-length")) > limit) throw tooLarge(limit);
    const sent = await incoming.bytes(limit).catch((error: unknown) => {
      if (isProblem(error) || isBodyUsedError(error)) throw error;
      return malformed(["body"], mismatch("a whole body", "one that was cut short"), "unreadable");
    });
    const bytes = coding && sent.length && isSupported ? await inflate(sent, coding, limit) : sent;
    // With a type, no bytes are still an empty text, file or form.
    if (
      !bytes.length &&
      (!contentType || !isSupported || encoding === "json" || (isOptional && encoding === "multipart"))
    ) {
      return isOptional || encoding === "json" || !admits(shape, "null") ? undefined : null;
    }
    if (!isSupported) throw unsupported(content);
    if (encoding === "binary") return blobOf(bytes, contentType);
    if (encoding === "multipart")
      return readForm(shape, readMultipart(bytes, contentType, shape, formLimits), { style, blank, isMultipart: true });
    const decoder = decoderFor(contentType);
    const text = decodeText(bytes, decoder, ["body"]);
    if (encoding === "text") return text;
    if (encoding !== "json") {
      if (text.split("&", Math.min(formLimits.parts, text.length) + 1).length > formLimits.parts)
        throw new Problem(413, `The form has more than ${formLimits.parts} fields`);
      const form = charsetOf(contentType) ? text : escapedAsUtf8(text, "body");
      return readForm(shape, parseUrlEncoded(form, "body", decoder), { style, blank });
    }
    const value = readJson(text, shape, ["body"]);
    if (incoming.isRewritten && holdsBigint(shape) && mayBeRounded(value)) throw new BodyUsedError(ROUNDED_BODY);
    return value;
  };
}
