// Cuts a multipart body into its parts (RFC 2046). This uses multipasta's boundary search and header parser, and not
// the form parser that it builds on them, which throws at a `filename*` in Latin-1 and loses a bare `name=ids[]`.
import { make as makeHeadersParser } from "multipasta/HeadersParser";
import { make as makeSearch } from "multipasta/Search";

export interface Part {
  /** `name` is in lower case. */
  header: (name: string) => string | undefined;
  /** The headers as they came, since `header` takes them for UTF-8. */
  head: Uint8Array;
  content: Uint8Array;
}

/** Told how many parts have been found so far, so that it can throw before there are too many. */
type OnCount = (count: number) => void;

const [TAB, LF, CR, SPACE, HYPHEN] = [0x09, 0x0a, 0x0d, 0x20, 0x2d];

/** What follows each boundary, up to the next. Of the last, only the start is sure to be there. */
function sectionsOf(bytes: Uint8Array, boundary: string, onCount: OnCount): (Uint8Array | undefined)[] {
  const sections: Uint8Array[] = [];
  const search = makeSearch(`\r\n--${boundary}`, (index, section) => {
    // One section comes before the first part, and one after the last.
    onCount(index - 1);
    sections[index] ??= section;
  });
  // The first boundary needs no line break before it, so the search starts with one.
  search.write(Uint8Array.of(CR, LF));
  search.write(bytes);
  search.end();
  return sections.slice(1);
}

/** `undefined` if the body is broken or cut short. */
export function partsOf(bytes: Uint8Array, boundary: string, onCount: OnCount = () => {}): Part[] | undefined {
  const parseHeaders = makeHeadersParser();
  const parts: Part[] = [];
  for (const section of sectionsOf(bytes, boundary, onCount)) {
    if (!section) return undefined;
    const isEnd = section[0] === HYPHEN && section[1] === HYPHEN;
    if (isEnd) return parts;
    const lineEnd = section.findIndex((byte) => byte !== SPACE && byte !== TAB);
    if (section[lineEnd] !== CR || section[lineEnd + 1] !== LF) return undefined;
    const parsed = parseHeaders(section, lineEnd + 2);
    // A part may end with its headers, and the boundary's own line break then stands for the blank line.
    const closed = parsed._tag === "Continue" ? parseHeaders(Uint8Array.of(CR, LF), 0) : parsed;
    if (closed._tag !== "Headers") return undefined;
    const contentStart = closed === parsed ? closed.endPosition : section.length;
    parts.push({
      header: (name) => [closed.headers[name]].flat()[0],
      head: section.subarray(0, contentStart),
      content: section.subarray(contentStart),
    });
  }
  return undefined;
}
