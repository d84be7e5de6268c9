// `message` in the long form: the contract's own sentence for the issues of a value.
import { takes } from "../model/kinds.js";
import { kindOf } from "../model/misfit.js";
import type { ConcreteShape, Shape } from "../model/shape.js";

/** The sentence of each alternative that has one. The outermost wins, since it was written for this very place. */
export function messagesOf(shape: Shape): Map<ConcreteShape, string> {
  const messages = new Map<ConcreteShape, string>();
  const seen = new Set<Shape>();
  const stack: [Shape, string | undefined][] = [[shape, undefined]];
  for (let entry = stack.pop(); entry; entry = stack.pop()) {
    const [next, message] = entry;
    if (seen.has(next)) continue;
    seen.add(next);
    if (next.kind === "ref") stack.push([next.target, message ?? next.message]);
    else if (next.kind === "union") for (const member of [...next.members].reverse()) stack.push([member, message]);
    else if (message !== undefined) messages.set(next, message);
  }
  return messages;
}

/** In a union, the members of the value's type speak for it. If there are none, any member does. */
export function messageFor(
  members: ConcreteShape[],
  messages: Map<ConcreteShape, string>,
  value: unknown,
): string | undefined {
  if (!messages.size) return undefined;
  const takers = members.filter((member) => takes(member, kindOf(value)));
  const speaker = (takers.length ? takers : members).find((member) => messages.has(member));
  return speaker && messages.get(speaker);
}
