import { createDiagnosis } from "./diagnose.js";
import { NO_RECOVERY } from "./diagnosis.js";
import type { Diagnosis } from "./scope.js";

/** Outside browsers size is no concern, so faults are explained whatever `NODE_ENV` says. */
export function defaultDiagnosis(): Diagnosis | undefined {
  return createDiagnosis(NO_RECOVERY);
}
