export const NOT_JSON: unique symbol = Symbol();

/** The value that a text holds, or `NOT_JSON`. Blank text is no value. */
export function jsonIn(text: string): unknown {
  try {
    return text.trim() ? JSON.parse(text) : undefined;
  } catch {
    return NOT_JSON;
  }
}
