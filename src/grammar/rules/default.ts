// `default{1}`, and `default` in the long form: the value that a handler gets for a key that is absent.
import { fail, listIssues } from "../../model/contract-error.js";
import { misfitOf } from "../../model/misfit.js";
import type { ConcreteShape, Default, Field, Path, Shape } from "../../model/shape.js";
import type { ContractTypeError } from "../../types/error.js";
import { fillingValidator } from "../../validator/defaults.js";
import { fromContract } from "../../validator/from-contract.js";
import { createValidator } from "../../validator/validator.js";
import { type Fault, type Needs, needs } from "../faults.js";
import { isDecimalNumeral, isInteger } from "../field/numerals.js";
import { type Decorator, insist, type Word } from "../field/word.js";
import type { Recovery } from "../recovery.js";
import { defer, resolve, skipIfBroken } from "../references.js";
import type { Place, Scope } from "../scope.js";
import type { Branded } from "./brand.js";

const A_VALUE = "a value in braces";
const A_FIELD = "a named field of an object, since only that can be filled in";
const A_FITTING_VALUE = "a value that fits its field. For an array or an object, use the long form's default";

export function parseDefault(word: Word): string {
  insist(word.text.endsWith("}"), word, A_VALUE);
  return word.argument;
}

export type ParseDefault<Text extends string, Argument> = Text extends `${string}}`
  ? Decorator<"default", Text, Argument>
  : Fault<Needs<Text, typeof A_VALUE>>;

export function assertTakesDefault({ allows }: Place, path: Path): void {
  if (allows !== "default") fail(path, "misplaced", needs("default", A_FIELD));
}

export type NeedsField = Needs<"default", typeof A_FIELD>;

/** Reads the text as the first of `shapes` that it fits. Its value is set once they have been built. */
export function defaultFromText(scope: Scope, text: string, shapes: Shape[], place: Place): Default {
  const { path } = place;
  assertTakesDefault(place, path);
  const result: Default = { value: undefined, path };
  defer(scope, path, () => {
    const members = shapes.flatMap((shape) => resolve(scope, shape));
    skipIfBroken(members);
    for (const member of members) {
      result.value = valueOfText(member, text);
      if (result.value !== undefined && !misfitOf(member, result.value)) return member;
    }
    result.value = undefined;
    return fail(path, "invalid_value", needs(`default{${text}}`, A_FITTING_VALUE));
  });
  return result;
}

function valueOfText(shape: ConcreteShape, text: string): unknown {
  const spelt = (values: unknown[]): unknown => values.find((value) => `${value}` === text);
  switch (shape.kind) {
    case "string":
    case "unknown":
      return text;
    case "number":
      return isDecimalNumeral(text) ? Number(text) : undefined;
    case "bigint":
      return isInteger(text) ? BigInt(text) : undefined;
    case "boolean":
      return spelt([true, false]);
    case "null":
      return spelt([null]);
    case "enum":
      return spelt(shape.values);
    case "absent":
    case "file":
    case "array":
    case "tuple":
    case "object":
      return undefined;
  }
}

/** Holds a default to its shape, as written and as a handler gets it. Needs the whole shape, so it runs after parsing. */
export function checkDefault({ report, attempt }: Recovery, given: Default, shape: Shape): void {
  const field: Field = { key: "default", shape, optional: true, default: given };
  const holder: Shape = { kind: "object", fields: new Map([[field.key, field]]) };
  let result = createValidator(shape, "reject").validate(fromContract(shape, given.value));
  if (result.ok) result = attempt(() => fillingValidator(holder).validate({}), result);
  if (result.ok) return;
  const reason = listIssues(result.issues.slice(0, 1));
  report(given.path, "invalid_value", `${needs("default", "to fit its shape")}. ${reason}`);
}

/** The fault of a default's text, or `never`. Formats and bounds are left to run time. */
export type DefaultFault<Text, FieldValue> = Text extends string
  ? Text extends (unknown extends FieldValue ? string : TextOf<FieldValue>)
    ? never
    : Fault<Needs<`default{${Text}}`, typeof A_FITTING_VALUE>>
  : never;

type TextOf<Value> = Value extends Branded | ContractTypeError<unknown>
  ? Value extends number | bigint
    ? `${number}`
    : Value extends { [key: string]: never }
      ? never
      : string
  : Value extends string | number | bigint | boolean | null
    ? `${Value}`
    : never;

/** A quick test that lets most shapes skip `HasDefault`. */
export type MaybeDefault =
  `${string}:default{${string}` | { $shape: `${string}:default{${string}` | object } | { default: unknown };

export type HasDefault<Shape> = Shape extends `${infer Before}{${string}}${infer After}`
  ? Before extends `${string}:default`
    ? true
    : HasDefault<After>
  : Shape extends { $shape: infer Inner }
    ? Shape extends { default: unknown }
      ? true
      : HasDefault<Inner>
    : false;
