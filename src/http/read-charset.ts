// From bytes and percent-escapes to text, in any charset.

/** Except as a stream, some versions of Node take windows-1252 for Latin-1, which lacks the euro and curly quotes. */
export function decodeWhole(bytes: Uint8Array, decoder: TextDecoder): string {
  return decoder.encoding === "windows-1252" ? decoder.decode(bytes, { stream: true }) : decoder.decode(bytes);
}

/** Undoes percent-escapes whose bytes are in the decoder's charset. Throws if one is broken. */
export function decodeEscapes(text: string, decoder: TextDecoder): string {
  if (/%(?![\da-f]{2})/i.test(text)) throw new URIError("Broken escape");
  // In Shift JIS and its kin, the second byte of a character may be left as a letter, so all ASCII goes along.
  return text.replace(/[ -~]+/g, (ascii) => {
    const latin1 = ascii.replace(/%(..)/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
    return decodeWhole(bytesOfLatin1(latin1), decoder);
  });
}

export function bytesOfLatin1(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}
