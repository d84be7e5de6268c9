import { settings } from "../jit/settings.js";
import type { Generated } from "../jit/try-generate.js";
import type { Shape } from "../model/shape.js";
import { type Issue, thrownAt } from "../walker/issue.js";
import { fits } from "../walker/walk.js";

/** A shape to hold values to, and how hot it is. */
export interface Inspection {
  shape: Shape;
  rejectsUnknownKeys?: boolean;
  /** For a reader of responses, to which a server may add fields. */
  ignoresClosed?: boolean;
  calls: number;
  generated?: Generated | undefined;
}

/** Generating code costs about as much as this many walks over a middling value. */
const HOT_AFTER_CALLS = 20;
/** A walk over this many array items counts as one more call. */
const ITEMS_PER_CALL = 100;

/** Whether a value fits. It never throws. Up to one more than `MAX_ISSUES` faults are added to `issues`. */
export function inspect(inspection: Inspection, value: unknown, issues?: Issue[]): boolean {
  const { shape, rejectsUnknownKeys, ignoresClosed, generated } = inspection;
  if (generated) {
    if (generated.is(value)) return true;
    if (!issues) return false;
    const found = generated.issuesOf(value);
    if (found) {
      for (const issue of found) issues.push(issue);
      return !found.length;
    }
  }
  const walk = { rejectsUnknownKeys, ignoresClosed, path: [], issues, items: 0 };
  try {
    if (++inspection.calls > HOT_AFTER_CALLS) heat(inspection);
    const verdict = fits(walk, shape, value);
    // One walk over a huge value is worth many over small ones.
    inspection.calls += walk.items / ITEMS_PER_CALL;
    return verdict;
  } catch {
    issues?.push(thrownAt(walk.path));
    return false;
  }
}

/** Generates the code for a shape that is known to be hot, where that is allowed. */
export function heat(inspection: Inspection): Generated | undefined {
  const { shape, rejectsUnknownKeys, ignoresClosed } = inspection;
  inspection.generated ??= settings.generate?.(shape, !!rejectsUnknownKeys, ignoresClosed);
  return inspection.generated;
}
