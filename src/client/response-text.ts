/** The decoder for a type's charset. There is none for UTF-8, or for a charset that the host doesn't know. */
export function decoderFor(contentType: string): TextDecoder | undefined {
  const charset = /;\s*charset="?([^\s";]+)/i.exec(contentType)?.[1];
  if (!charset || /^utf-?8$/i.test(charset)) return undefined;
  try {
    return new TextDecoder(charset);
  } catch {
    return undefined;
  }
}

function asUtf8(bytes: ArrayBuffer | Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export function decode(bytes: ArrayBuffer | Uint8Array, decoder: TextDecoder, contentType: string): string {
  // JSON is meant to be UTF-8 whatever its label, and some servers put their default charset on every response.
  const mayBeMislabelled = /^[^;]*json/i.test(contentType) && !decoder.encoding.startsWith("utf-16");
  const utf8 = mayBeMislabelled ? asUtf8(bytes) : undefined;
  // Given all the bytes in one call, some versions of Node misread the `€` and the quotes of windows-1252.
  return utf8 ?? decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** A body as text in its own charset. `response.text()` alone reads every body as UTF-8. */
export function responseText(response: Response): Promise<string> {
  const contentType = response.headers.get("content-type") ?? "";
  const decoder = decoderFor(contentType);
  return decoder ? response.arrayBuffer().then((bytes) => decode(bytes, decoder, contentType)) : response.text();
}
