import { createParser } from "eventsource-parser";

/** The text of one event. */
export interface Message {
  data: string;
  id?: string | undefined;
}

/** Makes a function that takes a stream's text in pieces of any size, and hands on each whole message. */
export type Framing = (onEvent: (message: Message) => void) => (text: string, isLast: boolean) => void;

/** NDJSON: each line that isn't blank. The last needs no line break. */
export const lineFraming: Framing = (onEvent) => {
  let rest = "";
  return (text, isLast) => {
    const lines = text.split("\n");
    lines[0] = rest + lines[0];
    if (!isLast) rest = lines.pop() ?? "";
    for (const data of lines) if (data.trim()) onEvent({ data });
  };
};

/** Server-sent events. One that the server never ended is dropped, as browsers drop it. */
export const eventFraming: Framing = (onEvent) => {
  const { feed } = createParser({ onEvent });
  let endedInReturn = false;
  // The parser holds a last CR back to see whether LF follows, which would delay an event or lose it. So a CR gets
  // its LF at once, and the real one is skipped.
  return (text) => {
    if (!text) return;
    const fresh = endedInReturn ? text.replace(/^\n/, "") : text;
    endedInReturn = text.endsWith("\r");
    feed(endedInReturn ? `${fresh}\n` : fresh);
  };
};
