import { fail } from "../model/contract-error.js";
import { misfitOf } from "../model/misfit.js";
import type { Path, Shape } from "../model/shape.js";
import { failNeeding, refuseUnknownKeys } from "./keys.js";
import { NEED, needs } from "./messages.js";
import { bounded, enumerate, refine } from "./refine.js";
import { BROKEN, defer, resolve, type Scope, unionOf } from "./scope.js";

interface LongForm {
  nullable?: boolean;
  enum?: unknown;
  pattern?: string;
  min_items?: number;
  max_items?: number;
  example?: unknown;
  description?: string;
  deprecated?: boolean;
}

/** Each key of the long form, with what its value needs to be. */
export const LONG_FORM_KEYS = {
  $shape: "",
  nullable: NEED.flag,
  enum: "",
  pattern: NEED.text,
  min_items: NEED.whole,
  max_items: NEED.whole,
  example: "",
  description: NEED.text,
  deprecated: NEED.flag,
} as const;

export function needMetBy(value: unknown): string | undefined {
  if (typeof value === "number") return Number.isInteger(value) && value >= 0 ? NEED.whole : undefined;
  return typeof value === "string" ? NEED.text : typeof value === "boolean" ? NEED.flag : undefined;
}

/** `inner` is the parsed `$shape`. */
export function parseLongForm(scope: Scope, source: Record<string, unknown>, inner: Shape, path: Path): Shape {
  refuseUnknownKeys(scope, Object.keys(source), Object.keys(LONG_FORM_KEYS), "a long form", path);
  const checked: Record<string, unknown> = {};
  for (const [key, need] of Object.entries(LONG_FORM_KEYS)) {
    const value = source[key];
    const isFine = value === undefined || !need || needMetBy(value) === need;
    checked[key] = isFine ? value : scope.attempt(() => failNeeding([...path, key], need), undefined);
  }
  const form: LongForm = checked;
  const { example, description, deprecated } = form;
  return Object.assign(
    defer(scope, path, () => constrain(scope, form.nullable ? unionOf([inner, { kind: "null" }]) : inner, form, path)),
    { example, description, deprecated },
  );
}

function constrain(scope: Scope, inner: Shape, form: LongForm, path: Path): Shape {
  const { pattern, min_items: min, max_items: max } = form;
  const misplaced = (key: string, need: string): never => fail([...path, key], "misplaced", needs(key, need));
  let shape = inner;
  if ((min ?? max) !== undefined) {
    const key = min === undefined ? "max_items" : "min_items";
    shape =
      refine(scope, shape, "array", (array) => bounded(array, { min, max }, [...path, key])) ??
      misplaced(key, NEED.array);
  }
  if (pattern !== undefined) {
    const compiled = compilePattern(pattern, [...path, "pattern"]);
    const narrowed = resolve(scope, shape).map((member) => {
      if (member.kind === "string") return { ...member, patterns: [...(member.patterns ?? []), compiled] };
      if (member.kind !== "enum" || !member.values.some((value) => typeof value === "string")) return member;
      const misses = member.values.some(
        (value) => misfitOf({ kind: "string", patterns: [compiled] }, value) === "pattern",
      );
      return misses ? misplaced("pattern", "to match each value of the enum") : { ...member };
    });
    const before = resolve(scope, shape);
    if (before.includes(BROKEN)) return BROKEN;
    shape = narrowed.some((member, index) => member !== before[index])
      ? unionOf(narrowed)
      : misplaced("pattern", NEED.string);
  }
  return form.enum === undefined ? shape : enumerate(resolve(scope, shape), form.enum, [...path, "enum"]);
}

function compilePattern(pattern: string, path: Path): RegExp {
  try {
    return new RegExp(pattern, "u");
  } catch (error) {
    return failNeeding(path, `a regular expression that is valid with the u flag (${error})`);
  }
}
