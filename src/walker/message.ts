// An issue's message has two halves: what was expected, and what came. The second may hold a secret, so some readers
// drop or mask it. Only this file knows how the two are joined.

const JOINT = ", got ";

/** Without `came`, it is the start of such a message. */
export function mismatch(expected: string, came = ""): string {
  return `Expected ${expected}${JOINT}${came}`;
}

export function withoutWhatCame(message: string): string {
  const at = message.indexOf(JOINT);
  return at < 0 ? message : message.slice(0, at);
}

export function rewordWhatCame(message: string, reword: (came: string) => string): string {
  const at = message.indexOf(JOINT);
  if (at < 0) return message;
  const start = at + JOINT.length;
  return message.slice(0, start) + reword(message.slice(start));
}
