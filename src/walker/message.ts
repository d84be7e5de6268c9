// An issue's message has two halves: what was expected, and what came. The second may hold a secret, so some readers
// drop or mask it. The halves travel as one string, since issues are copied and logged as plain data, and compiled
// modules hold messages that are joined already. Only this file knows how to join and part them.

const JOINT = ", got ";
/** An enum's value or a pattern may hold the joint. In a quoted string and in a pattern, this means the same. */
const ESCAPED_JOINT = ",\\u0020got ";

/** Without `came`, it is the start of such a message. The first joint in it is always the one between the halves. */
export function mismatch(expected: string, came = ""): string {
  return `Expected ${expected.replaceAll(JOINT, ESCAPED_JOINT)}${JOINT}${came}`;
}

export function withoutWhatCame(message: string): string {
  const at = message.indexOf(JOINT);
  return at < 0 ? message : message.slice(0, at);
}

export function rewordWhatCame(message: string, reword: (came: string) => string): string {
  const expected = withoutWhatCame(message);
  if (expected === message) return message;
  return expected + JOINT + reword(message.slice(expected.length + JOINT.length));
}
