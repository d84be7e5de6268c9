import { decodeEscapes, decodeWhole } from "../../http/read-charset.js";
import { charsetOf } from "../../http/write-charset.js";
import { mismatch } from "../../walker/message.js";
import { malformed, Problem } from "../exchange/problem.js";

let utf8: TextDecoder | undefined;

/** The hidden field in which a browser names the charset of its form. */
export const CHARSET_FIELD = "_charset_";

/** A decoder for the charset that a media type names, or else `usual` or UTF-8. It throws at other bytes. */
export function decoderFor(contentType: string, usual?: TextDecoder): TextDecoder {
  const charset = charsetOf(contentType);
  utf8 ??= new TextDecoder("utf-8", { fatal: true });
  try {
    return charset ? new TextDecoder(charset, { fatal: true }) : (usual ?? utf8);
  } catch {
    throw new Problem(415, "The body's charset is unknown: send UTF-8");
  }
}

/** A decoder for the value of `_charset_`, unless that is UTF-8 or nothing that a browser sends a form in. */
export function legacyDecoderFor(label: string): TextDecoder | undefined {
  try {
    const decoder = new TextDecoder(label, { fatal: true });
    return decoder.encoding.startsWith("utf-") ? undefined : decoder;
  } catch {
    return undefined;
  }
}

/** `path` is the body, or the field of it that these bytes are. */
export function decodeText(bytes: Uint8Array, decoder: TextDecoder, path: string[]): string {
  try {
    return decodeWhole(bytes, decoder);
  } catch {
    return malformed(path, mismatch(`${decoder.encoding} text`, "other bytes"));
  }
}

/** A urlencoded form with its escapes in UTF-8, if its `_charset_` says that they are in something else. */
export function escapedAsUtf8(form: string, part: string): string {
  const label = /(?:^|&)_charset_=([^&]*)/.exec(form)?.[1];
  const decoder = label && legacyDecoderFor(label);
  if (!decoder) return form;
  try {
    return form.replace(/[^&=+]+/g, (text) => encodeURIComponent(decodeEscapes(text, decoder)));
  } catch {
    return malformed([part], mismatch(`percent-encoded ${decoder.encoding}`, "a broken escape"));
  }
}
