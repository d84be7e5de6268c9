// `pattern` in the long form: a regular expression that strings must match.
import { fail } from "../../model/contract-error.js";
import { type ConcreteShape, type Path, type Shape, unionOf } from "../../model/shape.js";
import { failNeeding, type Needs, needs } from "../faults.js";
import { skipIfBroken } from "../references.js";

const A_STRING_SHAPE = "a string shape";

/** Gives nothing if the only strings are those of an enum, which are matched here once and for all. */
export function withPattern(members: ConcreteShape[], source: string, path: Path): Shape | undefined {
  const pattern = compilePattern(source, path);
  const listed = members.flatMap((member) => (member.kind === "enum" ? member.values : []));
  const texts = listed.filter((value) => typeof value === "string");
  if (!texts.every((text) => pattern.test(text)))
    fail(path, "misplaced", needs("pattern", "to match each value of the enum"));
  skipIfBroken(members);
  if (!members.some(({ kind }) => kind === "string"))
    return texts.length ? undefined : fail(path, "misplaced", needs("pattern", A_STRING_SHAPE));
  const constrain = (member: ConcreteShape): Shape =>
    member.kind === "string" ? { ...member, patterns: [...(member.patterns ?? []), pattern] } : member;
  return unionOf(members.map(constrain));
}

function compilePattern(source: string, path: Path): RegExp {
  try {
    return new RegExp(source, "u");
  } catch (error) {
    return failNeeding(path, `a regular expression that is valid with the u flag (${error})`);
  }
}

export type CheckPattern<InnerValue> = [Extract<InnerValue, string>] extends [never]
  ? Needs<"pattern", typeof A_STRING_SHAPE>
  : unknown;
