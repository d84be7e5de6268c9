const isSpaceOrTab = (character: string | undefined): boolean => character === " " || character === "\t";

/** `trim` would also take U+00A0, which in a header is data. */
function trimBlanks(text: string): string {
  let start = 0;
  let end = text.length;
  while (isSpaceOrTab(text[start])) start++;
  while (end > start && isSpaceOrTab(text[end - 1])) end--;
  return text.slice(start, end);
}

/** Where the quoted string that opens at `start` closes, or -1. */
function closingQuote(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '"') return at;
    if (text[at] === "\\") at++;
  }
  return -1;
}

/**
 * The items of a header that is a list (RFC 9110, 5.6). A comma inside a quoted string separates nothing, items keep
 * their quotes, and empty ones are dropped. A quote that is never closed is an ordinary character.
 */
export function splitHeaderList(text: string): string[] {
  const items: string[] = [];
  let start = 0;
  // If one quote is never closed, no later one is. Not searching again keeps the time linear.
  let quotesClose = true;
  for (let at = 0; at <= text.length; at++) {
    if (text[at] === '"' && quotesClose) {
      const end = closingQuote(text, at);
      if (end < 0) quotesClose = false;
      else at = end;
    } else if (text[at] === "," || at === text.length) {
      const item = trimBlanks(text.slice(start, at));
      if (item) items.push(item);
      start = at + 1;
    }
  }
  return items;
}

/** Whether text may be the name of a header or of a scheme (RFC 9110, 5.6.2). */
export function isToken(text: string): boolean {
  return /^[\w!#$%&'*+.^`|~-]+$/.test(text);
}

/** One list with the items of both. In a list of names, such as `Vary`, none is added twice. */
export function joinHeaderLists(earlier: string | null | undefined, later: string): string {
  if (!earlier || earlier === later) return later;
  const names = splitHeaderList(later);
  if (!names.every(isToken)) return `${earlier}, ${later}`;
  const known = splitHeaderList(earlier.toLowerCase());
  return [earlier, ...names.filter((name) => !known.includes(name.toLowerCase()))].join(", ");
}
