/** The words of a key in lower case, whether it is in snake, kebab or camel case. Other letters only separate them. */
export function asciiWordsOf(key: string): string[] {
  const snake = key.replace(/([a-z\d])([A-Z])/g, "$1_$2").toLowerCase();
  return snake.split(/[^a-z\d]+/).filter(Boolean);
}
