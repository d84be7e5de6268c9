import { isBlob } from "../model/records.js";
import { isForeign, streamOf } from "./write-bytes.js";
import type { Part } from "./write-pairs.js";

/** The HTML standard's encoding, for where `FormData` and `fetch` are of different realms. */
function encodeParts(parts: Part[], headers: Headers): BodyInit {
  const boundary = `payloadof-${Math.random().toString(36).slice(2)}${Math.random().toString(36).slice(2)}`;
  const quote = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const pieces = parts.flatMap(([name, value]) => {
    const start = `--${boundary}\r\nContent-Disposition: form-data; name=${quote(name)}`;
    if (typeof value === "string") return `${start}\r\n\r\n${value.replace(/\r\n?|\n/g, "\r\n")}\r\n`;
    const filename = quote("name" in value ? `${value.name}` : "blob");
    const type = value.type || "application/octet-stream";
    return [`${start}; filename=${filename}\r\nContent-Type: ${type}\r\n\r\n`, value, "\r\n"];
  });
  headers.set("content-type", `multipart/form-data; boundary=${boundary}`);
  return streamOf([...pieces, `--${boundary}--\r\n`], headers);
}

/** Sets `Content-Type`, or removes it for `Request` to set: only whoever encodes the form knows its boundary. */
export function writeMultipart(parts: Part[], headers: Headers): BodyInit {
  const files = parts.map(([, value]) => value).filter(isBlob);
  // The global `FormData` is of the same realm as the global `Blob`.
  if (files.length && [new Blob(), ...files].some(isForeign)) return encodeParts(parts, headers);
  headers.delete("content-type");
  const form = new FormData();
  for (const [name, value] of parts) form.append(name, value);
  return form;
}
