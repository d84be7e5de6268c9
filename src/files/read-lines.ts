// A file of any size as lines, with no more than one of them in memory. node:readline would hide bytes that are not
// UTF-8, and hold a line of any length.
import { isUtf8 } from "node:buffer";
import { encodingAtStart, withoutMark } from "./decode.js";

const MAX_LINE_MIB = 64;
const [LF, CR] = [10, 13];

/** A line's text, or why it has none. */
export type Line = string | { fault: string };

/** The first chunk has to hold the file's first four bytes. */
async function* asUtf8(chunks: AsyncIterable<Buffer>, file: string): AsyncIterable<Buffer> {
  let decoder: TextDecoder | undefined;
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(encodingAtStart(chunk, file));
    yield decoder.encoding === "utf-8" ? chunk : Buffer.from(decoder.decode(chunk, { stream: true }));
  }
}

function lineOf(pieces: Buffer[], size: number): Line {
  if (size > MAX_LINE_MIB * 2 ** 20) return { fault: `it is longer than ${MAX_LINE_MIB} MiB` };
  const bytes = pieces.length === 1 && pieces[0] ? pieces[0] : Buffer.concat(pieces);
  // Logs that were joined have a mark at the start of each.
  return isUtf8(bytes) ? withoutMark(bytes.toString()) : { fault: "its bytes are not UTF-8. Write the file as UTF-8" };
}

/** Gives the lines that each chunk completes. A line ends in LF, CRLF or CR. */
export async function* readLines(chunks: AsyncIterable<Buffer>, file: string): AsyncIterable<Line[]> {
  let pieces: Buffer[] = [];
  let size = 0;
  let previous: number | undefined;

  function hold(piece: Buffer): void {
    size += piece.length;
    if (size <= MAX_LINE_MIB * 2 ** 20) pieces.push(piece);
  }

  function endLine(): Line {
    const line = lineOf(pieces, size);
    pieces = [];
    size = 0;
    return line;
  }

  function linesIn(chunk: Buffer): Line[] {
    const lines: Line[] = [];
    let start = 0;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte !== LF && byte !== CR) continue;
      const isEndOfCrlf = byte === LF && (at ? chunk[at - 1] : previous) === CR;
      if (!isEndOfCrlf) {
        hold(chunk.subarray(start, at));
        lines.push(endLine());
      }
      start = at + 1;
    }
    if (start < chunk.length) hold(chunk.subarray(start));
    previous = chunk.at(-1) ?? previous;
    return lines;
  }

  for await (const chunk of asUtf8(chunks, file)) yield linesIn(chunk);
  if (size) yield [endLine()];
}
