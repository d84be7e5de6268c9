export function isUuid(text: string): boolean {
  return /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/i.test(text);
}

export function isEmail(text: string): boolean {
  return /^[^\s@]+@[^\s@.]+(?:\.[^\s@.]+)+$/.test(text);
}

export function hasLetter(text: string): boolean {
  return /\p{L}/u.test(text);
}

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
