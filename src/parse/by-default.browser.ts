import { createDiagnosis } from "./diagnose.js";
import { NO_RECOVERY } from "./diagnosis.js";
import type { Diagnosis } from "./scope.js";

/** In production the `try` is left empty, so a minifier drops its `catch` too, and with them all diagnosis. */
export function defaultDiagnosis(): Diagnosis | undefined {
  try {
    if (process.env.NODE_ENV !== "production") return createDiagnosis(NO_RECOVERY);
  } catch {
    // Without a bundler there is no `process`. Testing `typeof process` would also catch development bundles.
    return createDiagnosis(NO_RECOVERY);
  }
  return undefined;
}
