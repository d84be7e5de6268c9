import { isUtf8 } from "node:buffer";
import { createPositions, failInFile } from "./finding.js";

/** Goes by the first four bytes of a file. Other encodings are refused, never guessed. */
export function encodingAtStart(bytes: Buffer, file: string): "utf-8" | "utf-16le" | "utf-16be" {
  const start = bytes.subarray(0, 4).toString("hex");
  if (/^(?:504b0304|1f8b08)/.test(start)) {
    failInFile(file, "invalid_value", "This is a ZIP or gzip archive: unpack it, and name the file in it");
  }
  if (/^(?:fffe0000|0000feff|..000000|000000..)$/.test(start)) {
    failInFile(file, "invalid_value", "This is UTF-32, or not text: save it as UTF-8", { line: 1, column: 1 });
  }
  // JSON and JavaScript start with an ASCII character, so a zero beside it marks UTF-16 as surely as a mark does.
  if (/^(?:feff|00..)/.test(start)) return "utf-16be";
  return /^(?:fffe|..00)/.test(start) ? "utf-16le" : "utf-8";
}

/** The text of a file in UTF-8 or UTF-16, without its byte-order mark. */
export function decode(bytes: Buffer, file: string): string {
  const encoding = encodingAtStart(bytes, file);
  const isUtf16 = encoding !== "utf-8";
  const { text, badAt } = isUtf16 ? decodeUtf16(bytes, encoding === "utf-16be") : decodeUtf8(bytes);
  if (badAt < 0) return withoutMark(text);

  const before = withoutMark(text.slice(0, badAt));
  const message = isUtf16
    ? "Half a UTF-16 character: the file is cut short or damaged. Mend it, and save it as UTF-8"
    : "These bytes are not UTF-8: the file may be in a legacy encoding such as Windows-1252. Save it as UTF-8";
  return failInFile(file, "invalid_value", message, createPositions(before)(before.length));
}

interface Decoded {
  text: string;
  /** The offset in the text of the first thing that could not be decoded, or -1. */
  badAt: number;
}

export function withoutMark(text: string): string {
  return text.replace(/^\ufeff+/, "");
}

function decodeUtf8(bytes: Buffer): Decoded {
  const text = bytes.toString("utf8");
  if (isUtf8(bytes)) return { text, badAt: -1 };
  // The text encodes back to the same bytes up to the first that was replaced.
  const again = Buffer.from(text);
  let offset = again.findIndex((byte, index) => byte !== bytes[index]);
  while (isContinuationByte(again[offset] ?? 0)) offset--;
  return { text, badAt: again.toString("utf8", 0, offset).length };
}

function decodeUtf16(bytes: Buffer, isBigEndian: boolean): Decoded {
  const whole = bytes.subarray(0, bytes.length - (bytes.length % 2));
  const text = (isBigEndian ? Buffer.from(whole).swap16() : whole).toString("utf16le");
  const loneSurrogate = text.search(/\p{Cs}/u);
  return { text, badAt: loneSurrogate < 0 && whole.length < bytes.length ? text.length : loneSurrogate };
}

/** In UTF-8, each byte of a character but the first starts with the bits 10. */
function isContinuationByte(byte: number): boolean {
  return (byte & 0b1100_0000) === 0b1000_0000;
}
