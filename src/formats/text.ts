// These also go into JSON Schema, where a pattern has no flags of its own.
export const UUID = /^[0-9a-fA-F]{8}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{4}-[0-9a-fA-F]{12}$/;
export const EMAIL = /^[^\s@]+@[^\s@.]+(?:\.[^\s@.]+)+$/;
export const LETTER = /\p{L}/u;

export function isUrl(text: string): boolean {
  // `URL` would drop white space and control characters, and takes quadratic time on a huge international host name.
  if (/[\s\p{Cc}]|^(?:https?|wss?|ftp|file):[/\\]*[^/\\?#]{4096}/iu.test(text)) return false;
  try {
    return !!new URL(text);
  } catch {
    return false;
  }
}

export function codePointLength(text: string): number {
  let length = 0;
  for (const _ of text) length++;
  return length;
}
