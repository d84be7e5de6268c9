export type Split<
  Text,
  Separator extends string,
  Parts extends string[] = [],
  Held extends string = "",
> = Text extends `${infer Head}${Separator}${infer Tail}`
  ? Head extends `${infer Before}{${string}`
    ? Text extends `${Before}{${infer Inside}}${infer After}`
      ? Split<After, Separator, Parts, `${Held}${Before}{${Inside}}`>
      : [...Parts, `${Held}${Text}`]
    : Split<Tail, Separator, [...Parts, `${Held}${Head}`]>
  : [...Parts, `${Held}${Text & string}`];

/** Splits at each separator that stands outside braces. */
export function split(text: string, separator: "|" | ":"): string[] {
  const parts: string[] = [];
  let start = 0;
  let inBraces = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    inBraces = inBraces ? character !== "}" : character === "{";
    if (character === separator && !inBraces) {
      parts.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...parts, text.slice(start)];
}

export type Words<Text> = Text extends `${infer First} ${infer Rest}`
  ? Rest extends `${string} ${string}`
    ? ManyWords<Text, never>
    : "" extends First | Rest
      ? Exclude<First | Rest, "">
      : First | Rest
  : Exclude<Text, "">;

// Four at a step, since the compiler allows 1,000 steps.
type ManyWords<Text, Found> = Text extends `${infer First} ${infer Second} ${infer Third} ${infer Fourth} ${infer Rest}`
  ? ManyWords<Rest, Found | First | Second | Third | Fourth>
  : Text extends `${infer First} ${infer Rest}`
    ? ManyWords<Rest, Found | First>
    : "" extends Found | Text
      ? Exclude<Found | Text, "">
      : Found | Text;

export function words(text: string): string[] {
  return text.split(" ").filter(Boolean);
}

export type TrimStart<Text> = Text extends ` ${infer Rest}` ? TrimStart<Rest> : Text;
export type TrimEnd<Text> = Text extends `${infer Rest} ` ? TrimEnd<Rest> : Text;
