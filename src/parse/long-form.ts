import { ContractError, fail } from "../model/contract-error.js";
import type { ConcreteShape, Path, Scalar, Shape } from "../model/shape.js";
import type { Recovery, Source } from "./diagnosis.js";
import { failNeeding, needMetBy, refuseUnknownKeys } from "./keys.js";
import { NEED, needs } from "./messages.js";
import { bounded, enumerate, refineArrays } from "./refine.js";
import { BROKEN, defer, resolve, type Scope, unionOf } from "./scope.js";

interface LongForm {
  nullable?: boolean;
  enum?: Scalar[];
  pattern?: string;
  min_items?: number;
  max_items?: number;
  example?: unknown;
  description?: string;
  deprecated?: boolean;
}

/** Each key of the long form, with what its value needs to be. Bundlers keep a bare table that reads `NEED`. */
export const LONG_FORM_KEYS = /* @__PURE__ */ (() =>
  ({
    $shape: "",
    nullable: NEED.flag,
    enum: "",
    pattern: NEED.text,
    min_items: NEED.whole,
    max_items: NEED.whole,
    example: "",
    description: NEED.text,
    deprecated: NEED.flag,
  }) as const)();

/** `inner` is the parsed `$shape`. */
export function parseLongForm(scope: Scope, source: Source, inner: Shape, path: Path): Shape {
  const form: LongForm = scope.diagnosis?.longForm(source, path) ?? source;
  const { example, description, deprecated } = form;
  return Object.assign(
    defer(scope, path, () => constrain(scope, inner, form, path)),
    { example, description, deprecated },
  );
}

/** The long form without the values that are of the wrong type. */
export function checkLongForm(recovery: Recovery, source: Source, path: Path): Source {
  refuseUnknownKeys(recovery, Object.keys(source), Object.keys(LONG_FORM_KEYS), "a long form", path);
  const checked: Source = {};
  for (const [key, need] of Object.entries(LONG_FORM_KEYS)) {
    const value = source[key];
    const isFine = value === undefined || !need || needMetBy(value) === need;
    checked[key] = isFine ? value : recovery.attempt(() => failNeeding([...path, key], need), undefined);
  }
  return checked;
}

function constrain(scope: Scope, inner: Shape, form: LongForm, path: Path): Shape {
  const { pattern, min_items: min, max_items: max } = form;
  let shape = form.nullable ? unionOf([inner, { kind: "null" }]) : inner;
  if ((min ?? max) !== undefined) {
    const key = min === undefined ? "max_items" : "min_items";
    const place = [...path, key];
    shape = refineArrays(scope, shape, key, place, (array) => bounded(scope, array, { min, max }, place));
  }
  if (pattern !== undefined) {
    scope.diagnosis?.pattern(pattern, () => resolve(scope, shape), path);
    shape = unionOf(
      resolve(scope, shape).map((member) =>
        member.kind === "string"
          ? { ...member, patterns: [...(member.patterns ?? []), new RegExp(pattern, "u")] }
          : member,
      ),
    );
  }
  return form.enum === undefined ? shape : enumerate(scope, shape, form.enum, [...path, "enum"]);
}

export function checkPattern(pattern: string, membersOf: () => ConcreteShape[], formPath: Path): void {
  const path = [...formPath, "pattern"];
  const compiled = compilePattern(pattern, path);
  const members = membersOf();
  const texts = members
    .flatMap((member) => (member.kind === "enum" ? member.values : []))
    .filter((value) => typeof value === "string");
  if (!texts.every((text) => compiled.test(text))) {
    fail(path, "misplaced", needs("pattern", "to match each value of the enum"));
  }
  // Its fault has been reported, so this gives up on the long form with nothing to add.
  if (members.includes(BROKEN)) throw new ContractError([]);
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
