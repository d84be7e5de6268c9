import type { Check } from "../jit/generate.js";
import { ContractError } from "../model/contract-error.js";
import { searchFor } from "../model/graph.js";
import { isRecord, writeKey } from "../model/records.js";
import type { ObjectShape, Shape } from "../model/shape.js";
import { type Issue, thrownAt, type ValidationResult } from "../walker/issue.js";
import { strip } from "../walker/strip.js";
import { failureOf } from "../walker/walk.js";
import { heat, type Inspection, inspect } from "./inspect.js";

/** What to do with keys that a shape lacks. */
export type UnknownKeys = "allow" | "reject" | "strip";

/** No value makes either function throw. */
export interface Validator {
  is: (value: unknown) => boolean;
  validate: (value: unknown) => ValidationResult<unknown>;
}

/** `"ignore"` is `"allow"` even where an object is closed. It is for readers of responses, and is not public. */
type KeyPolicy = UnknownKeys | "ignore";

const holdsUniqueArray = /* @__PURE__ */ searchFor((shape) => shape.kind === "array" && !!shape.unique);

/** What lies behind each validator's `is`. */
const inspections = /* @__PURE__ */ new WeakMap<Check, Inspection>();

/** Generates code at once where that is allowed, and gives it in place of `is`, with no step in between. */
export function hotGuardOf({ is }: Validator): Check {
  const inspection = inspections.get(is);
  return (inspection && heat(inspection)?.is) ?? is;
}

export function createValidator(shape: Shape, policy: KeyPolicy): Validator {
  if (policy === "strip") return createCopyingValidator(shape, (value) => strip(shape, value));
  const inspection: Inspection = {
    shape,
    rejectsUnknownKeys: policy === "reject",
    ignoresClosed: policy === "ignore",
    calls: 0,
  };
  // A copy, so that a hot `is` reaches the generated code in one step.
  let generated: Check | undefined;

  function walkForVerdict(value: unknown): boolean {
    const verdict = inspect(inspection, value);
    generated = inspection.generated?.is;
    return verdict;
  }

  const is: Check = (value) => (generated === undefined ? walkForVerdict(value) : generated(value));
  inspections.set(is, inspection);
  return {
    is,
    validate(value) {
      const issues: Issue[] = [];
      return inspect(inspection, value, issues) ? { ok: true, value } : failureOf(issues);
    },
  };
}

/** Gives a copy of a value that fits. Dropping or adding keys can make two items equal, so such a copy is checked too. */
export function createCopyingValidator(shape: Shape, copyOf: (value: unknown) => unknown): Validator {
  const plain = createValidator(shape, "allow");
  const checksCopy = holdsUniqueArray(shape);
  function validate(value: unknown): ValidationResult<unknown> {
    const result = plain.validate(value);
    if (!result.ok) return result;
    try {
      const copy = copyOf(value);
      return checksCopy ? plain.validate(copy) : { ok: true, value: copy };
    } catch (error) {
      if (error instanceof ContractError) throw error;
      return { ok: false, issues: [thrownAt([])], truncated: false };
    }
  }
  return { is: checksCopy ? (value) => validate(value).ok : plain.is, validate };
}

const validators = /* @__PURE__ */ new WeakMap<Shape, Partial<Record<KeyPolicy, Validator>>>();

/** The one validator of a shape, so that its calls add up to make it hot. */
export function validatorOfShape(shape: Shape, policy: KeyPolicy): Validator {
  let byMode = validators.get(shape);
  if (!byMode) {
    byMode = {};
    validators.set(shape, byMode);
  }
  byMode[policy] ??= createValidator(shape, policy);
  return byMode[policy];
}

/** Header names ignore case, so each is given the contract's spelling first. */
export function createHeaderValidator(shape: ObjectShape, unknownKeys: UnknownKeys): Validator {
  const { is, validate } = createValidator(shape, unknownKeys);
  const spellings = new Map([...shape.fields.keys()].map((key) => [key.toLowerCase(), key]));
  function respell(value: unknown): unknown {
    try {
      if (!isRecord(value)) return value;
      const copy: Record<string, unknown> = {};
      for (const [key, item] of Object.entries(value)) {
        const spelling = spellings.get(key.toLowerCase()) ?? key;
        writeKey(copy, Object.hasOwn(value, spelling) ? key : spelling, item);
      }
      return copy;
    } catch {
      // The walker meets the same throw, and reports it.
      return value;
    }
  }
  return { is: (value) => is(respell(value)), validate: (value) => validate(respell(value)) };
}
