import { isRecord, writeKey } from "../model/records.js";
import type { ObjectShape, Shape } from "../model/shape.js";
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

export function createValidator(shape: Shape, unknownKeys: UnknownKeys): Validator {
  const rejectsUnknownKeys = unknownKeys === "reject";
  return {
    is(value) {
      try {
        return fits({ rejectsUnknownKeys, path: [] }, shape, value);
      } catch {
        return false;
      }
    },
    validate(value) {
      const issues: Issue[] = [];
      const path: Issue["path"] = [];
      try {
        if (fits({ rejectsUnknownKeys, path, issues }, shape, value)) {
          return { ok: true, value: unknownKeys === "strip" ? strip(shape, value) : value };
        }
      } catch {
        issues.push(
          path.length >= MAX_VALUE_DEPTH
            ? { path, code: "too_deep", message: `Expected at most ${MAX_VALUE_DEPTH} levels, got more, or a cycle` }
            : { path, code: "unreadable", message: "Expected a value that can be read, got one that throws" },
        );
      }
      return { ok: false, issues, truncated: issues.splice(MAX_ISSUES).length > 0 };
    },
  };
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
