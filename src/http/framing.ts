// eventsource-parser would serve, but its versions that run on Node 20 drop a block that holds only an ID.

/** One block of a stream. A server-sent one may hold only an ID or a name. */
export interface Message {
  data: string | undefined;
  event?: string | undefined;
  id?: string | undefined;
}

/** Makes a function that takes a stream's text in pieces of any size, and hands on each whole message. */
export type Framing = (onMessage: (message: Message) => void) => (text: string, isLast: boolean) => void;

/** Makes a function that gives the lines which each piece of text completes. The last needs no line break. */
function lineSplitter(): (text: string, isLast: boolean) => string[] {
  let unfinished = "";
  return (text, isLast) => {
    const lines = text.split("\n");
    lines[0] = unfinished + lines[0];
    if (!isLast) unfinished = lines.pop() ?? "";
    return lines;
  };
}

/** NDJSON: each line that isn't blank. */
export const lineFraming: Framing = (onMessage) => {
  const linesIn = lineSplitter();
  return (text, isLast) => {
    for (const data of linesIn(text, isLast)) if (data.trim()) onMessage({ data });
  };
};

/** The value on a line of server-sent events, if the line is that field's. */
function fieldValue(line: string, name: string): string | undefined {
  if (!line.startsWith(name)) return undefined;
  if (line === name) return "";
  if (line[name.length] !== ":") return undefined;
  const start = name.length + 1;
  return line.slice(line[start] === " " ? start + 1 : start);
}

/** Server-sent events, by the HTML standard. A block that the server never ended is dropped, and its ID with it. */
export const eventFraming: Framing = (onMessage) => {
  const linesIn = lineSplitter();
  let block: Message = { data: undefined, id: undefined };
  let endedInReturn = false;

  function readLine(line: string): void {
    if (!line) {
      onMessage(block);
      block = { data: undefined, id: undefined };
      return;
    }
    const data = fieldValue(line, "data");
    if (data !== undefined) block.data = block.data === undefined ? data : `${block.data}\n${data}`;
    block.event = fieldValue(line, "event") ?? block.event;
    const id = fieldValue(line, "id");
    if (id !== undefined && !id.includes("\0")) block.id = id;
  }

  return (text) => {
    if (!text) return;
    // A CR ends its line at once, so an LF that follows it in the next piece is skipped.
    const fresh = endedInReturn ? text.replace(/^\n/, "") : text;
    endedInReturn = text.endsWith("\r");
    for (const line of linesIn(fresh.replace(/\r\n?/g, "\n"), false)) readLine(line);
  };
};
