// A flag may be quoted, or be one of YAML 1.1's words, which a later parser reads as text.

type Spellings<Word extends string> = Word | Capitalize<Word> | Uppercase<Word>;

export type Yes = true | Spellings<"true" | "yes">;
export type No = false | Spellings<"false" | "no">;

/** The twin of `Yes` and `No`. */
export function flagIn(text: string): boolean | undefined {
  if (/^([Tt]rue|TRUE|[Yy]es|YES)$/.test(text)) return true;
  return /^([Ff]alse|FALSE|[Nn]o|NO)$/.test(text) ? false : undefined;
}
