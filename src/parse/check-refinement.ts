import { ContractError, fail } from "../model/contract-error.js";
import { misfitOf } from "../model/misfit.js";
import { didYouMean } from "../model/nearest.js";
import type { Bounds, ConcreteShape, ObjectShape, Path, Shape } from "../model/shape.js";
import type { Recovery } from "./diagnosis.js";
import { failNeeding } from "./keys.js";
import { conflict, NEED, needs, unknownKey } from "./messages.js";
import { refine } from "./refine.js";
import { BROKEN, type Refinement, resolve, type Scope } from "./scope.js";

/** Gives up on a shape that is made from one whose fault has been reported, with nothing to add. */
function giveUp(): never {
  throw new ContractError([]);
}

/** The object that these members stand for. `subject` is what asks for one. */
export function objectAmong([only, other]: ConcreteShape[], subject: string, path: Path): ObjectShape {
  if (only === BROKEN) giveUp();
  return only?.kind === "object" && !other ? only : fail(path, "misplaced", needs(subject, NEED.object));
}

/** Checks that each thing asked of a shape has a meaning there. The shape's `members` are passed beside it. */
export function checkRefinement(
  { warn }: Recovery,
  scope: Scope,
  shape: Shape,
  members: ConcreteShape[],
  refinement: Refinement,
  path: Path,
): void {
  const { count, min_items, max_items, pattern, partial, pick, omit, enum: values } = refinement;
  const refinedBy = (part: Refinement): ConcreteShape[] => resolve(scope, refine(scope, shape, part, path));
  if (partial || pick || omit) {
    const { fields } = objectAmong(members, pick ? "pick" : omit ? "omit" : "partial", path);
    const unknown = [...(pick ?? []), ...(omit ?? [])].find((key) => !fields.has(key));
    const name = shape.kind === "ref" ? `${shape.name}` : shape.kind;
    if (unknown) fail(path, "unknown_key", unknownKey(unknown, name) + didYouMean(unknown, fields.keys()));
  }
  if ((count ?? min_items ?? max_items) !== undefined && members.includes(BROKEN)) giveUp();
  const hasArray = members.some(({ kind }) => kind === "array");
  if (count !== undefined && !hasArray) warn?.(path, "misplaced", `${needs("count", NEED.array)}, so it is ignored`);
  if ((min_items ?? max_items) !== undefined) {
    const key = min_items === undefined ? "max_items" : "min_items";
    if (!hasArray) fail([...path, key], "misplaced", needs(key, NEED.array));
    for (const member of refinedBy({ min_items, max_items }))
      if (member.kind === "array") checkBounds(member, [...path, key]);
  }
  if (pattern !== undefined) checkPattern(pattern, members, [...path, "pattern"]);
  if (values !== undefined) checkEnum(refinedBy({ ...refinement, enum: undefined }), values, [...path, "enum"]);
}

export function checkBounds({ min = -Infinity, max = Infinity }: Bounds, path: Path): void {
  if (min > max) fail(path, "conflict", conflict(`max ${max}`, `min ${min}`));
}

export function checkEnum(members: ConcreteShape[], values: unknown, path: Path): void {
  if (members.some(({ kind }) => kind === "array" || kind === "object" || kind === "file")) {
    fail(path, "misplaced", needs("enum", NEED.scalar));
  }
  const fits = (value: unknown): boolean =>
    (value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)) &&
    members.some((member) => !misfitOf(member, value));
  if (!Array.isArray(values) || !values.length || !values.every(fits)) {
    fail(path, "invalid_value", needs("enum", NEED.fitting));
  }
}

function checkPattern(pattern: string, members: ConcreteShape[], path: Path): void {
  const compiled = compilePattern(pattern, path);
  const texts = members
    .flatMap((member) => (member.kind === "enum" ? member.values : []))
    .filter((value) => typeof value === "string");
  if (!texts.every((text) => compiled.test(text))) {
    fail(path, "misplaced", needs("pattern", "to match each value of the enum"));
  }
  if (members.includes(BROKEN)) giveUp();
  if (!texts.length && !members.some(({ kind }) => kind === "string")) {
    fail(path, "misplaced", needs("pattern", NEED.string));
  }
}

function compilePattern(pattern: string, path: Path): RegExp {
  try {
    return new RegExp(pattern, "u");
  } catch (error) {
    return failNeeding(path, `a regular expression that is valid with the u flag (${error})`);
  }
}
