import type { Check } from "../jit/generate.js";
import { isRecord, writeKey } from "../model/records.js";
import type { ObjectShape, Shape } from "../model/shape.js";
import { type Inspection, inspect, thrownAt } from "./inspect.js";
import type { Issue, ValidationResult } from "./issue.js";
import { strip } from "./strip.js";
import { MAX_ISSUES } from "./walk.js";

/** What to do with keys that a shape lacks. */
export type UnknownKeys = "allow" | "reject" | "strip";

/** Neither function ever throws. */
export interface Validator {
  is: (value: unknown) => boolean;
  validate: (value: unknown) => ValidationResult<unknown>;
}

export function createValidator(shape: Shape, unknownKeys: UnknownKeys): Validator {
  const inspection: Inspection = { shape, rejectsUnknownKeys: unknownKeys === "reject", calls: 0 };
  // A copy, so that a hot `is` reaches the generated code in one step.
  let generated: Check | undefined;

  function walkForVerdict(value: unknown): boolean {
    const verdict = inspect(inspection, value);
    generated = inspection.generated;
    return verdict;
  }

  return {
    is: (value) => (generated === undefined ? walkForVerdict(value) : generated(value)),
    validate(value) {
      const issues: Issue[] = [];
      try {
        if (inspect(inspection, value, issues))
          return { ok: true, value: unknownKeys === "strip" ? strip(shape, value) : value };
      } catch {
        issues.push(thrownAt([]));
      }
      const truncated = issues.length > MAX_ISSUES;
      return { ok: false, issues: truncated ? issues.slice(0, MAX_ISSUES) : issues, truncated };
    },
  };
}

const validators = /* @__PURE__ */ new WeakMap<Shape, Partial<Record<UnknownKeys, Validator>>>();

/** The one validator of a shape, so that its calls add up to make it hot. */
export function validatorOfShape(shape: Shape, unknownKeys: UnknownKeys): Validator {
  let byMode = validators.get(shape);
  if (!byMode) {
    byMode = {};
    validators.set(shape, byMode);
  }
  byMode[unknownKeys] ??= createValidator(shape, unknownKeys);
  return byMode[unknownKeys];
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
