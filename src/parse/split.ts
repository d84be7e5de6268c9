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

// Four at a step, since the compiler allows 1,000 steps.
export type Words<
  Text,
  Found = never,
> = Text extends `${infer First} ${infer Second} ${infer Third} ${infer Fourth} ${infer Rest}`
  ? Words<Rest, Found | First | Second | Third | Fourth>
  : Text extends `${infer First} ${infer Rest}`
    ? Words<Rest, Found | First>
    : Exclude<Found | Text, "">;

export function words(text: string): string[] {
  return text.split(" ").filter(Boolean);
}

/** Whether the words of a list read as `a,b` or `a, b`, where `a b` was probably meant. */
export function seemsCommaSeparated(members: string[]): boolean {
  const [first = "", second] = members;
  return second === undefined ? /[^,],+[^,]/.test(first) : members.slice(0, -1).every((word) => word.endsWith(","));
}

export type TrimStart<Text> = Text extends ` ${infer Rest}` ? TrimStart<Rest> : Text;
export type TrimEnd<Text> = Text extends `${infer Rest} ` ? TrimEnd<Rest> : Text;
