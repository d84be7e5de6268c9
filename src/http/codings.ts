// What every reader of a `Content-Encoding` shares. Each decodes in its own way: a server strictly and on any host, a
// proxy as the bytes pass, and the reader of a HAR only if the recorder has not done so.

export const ZSTD_START = [0x28, 0xb5, 0x2f, 0xfd];

export function codingNamed(written: string): string {
  return written.toLowerCase().replace(/^x-gzip$/, "gzip");
}

/** In the order in which they were applied. */
export function codingsIn(contentEncoding: string | null): string[] {
  return (contentEncoding?.match(/[^\s,]+/g) ?? []).map(codingNamed).filter((coding) => coding !== "identity");
}

/** `deflate` should start with zlib's method 8 and a check byte, which .NET omits. A stream may not have both yet. */
export function hasZlibHeader([method = 0, check]: Uint8Array): boolean {
  return method % 16 === 8 && (check === undefined || (method * 256 + check) % 31 === 0);
}
