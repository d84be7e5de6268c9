import type { Check } from "../jit/generate.js";
import { settings } from "../jit/settings.js";
import { isRecord, writeKey } from "../model/records.js";
import type { ObjectShape, Path, Shape } from "../model/shape.js";
import type { Issue, ValidationResult } from "./issue.js";
import { strip } from "./strip.js";
import { fits, MAX_ISSUES, MAX_VALUE_DEPTH } from "./walk.js";

/** What to do with keys that a shape lacks. */
export type UnknownKeys = "allow" | "reject" | "strip";

/** Neither function ever throws. */
export interface Validator {
  is: (value: unknown) => boolean;
  validate: (value: unknown) => ValidationResult<unknown>;
}

/** Generating code costs about as much as this many walks over a middling value. */
const HOT_AFTER_CALLS = 20;

export function createValidator(shape: Shape, unknownKeys: UnknownKeys): Validator {
  const rejectsUnknownKeys = unknownKeys === "reject";
  let calls = 0;
  let generated: Check | undefined;

  function walk(value: unknown, path: Path, issues?: Issue[]): boolean {
    if (++calls > HOT_AFTER_CALLS) generated ??= settings.generate?.(shape, rejectsUnknownKeys);
    const state = { rejectsUnknownKeys, path, issues, items: 0 };
    const verdict = fits(state, shape, value);
    // One walk over a huge value is worth many over small ones.
    calls += state.items / 100;
    return verdict;
  }

  function walkForVerdict(value: unknown): boolean {
    try {
      return walk(value, []);
    } catch {
      return false;
    }
  }

  return {
    is: (value) => (generated === undefined ? walkForVerdict(value) : generated(value)),
    validate(value) {
      const issues: Issue[] = [];
      const path: Path = [];
      try {
        if (generated?.(value) || walk(value, path, issues)) {
          return { ok: true, value: unknownKeys === "strip" ? strip(shape, value) : value };
        }
      } catch {
        issues.push(
          path.length >= MAX_VALUE_DEPTH
            ? { path, code: "too_deep", message: `Expected at most ${MAX_VALUE_DEPTH} levels, got more, or a cycle` }
            : { path, code: "unreadable", message: "Expected a value, got one that throws" },
        );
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
