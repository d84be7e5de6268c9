import type {} from "vitest";
import { type ComplianceMatchers, type Extensible, toPassCompliance } from "./testing/matcher.js";
import { noteVitestRun } from "./testing/run-start.js";

export { expectFullCompliance } from "./testing/coverage.js";
export { mockEndpoint, resetEndpointMocks } from "./testing/endpoint-mocks.js";
export type { ComplianceOptions } from "./testing/matcher.js";

/**
 * What vitest's own matchers return here, which in vitest 5 is a promise after `.resolves`. Vitest 4 and 5 give
 * `Matchers` different type parameters, so it can't be read from those.
 */
type ResultOf<Assertion> = Assertion extends { toBeNull: () => infer Result } ? Result : unknown;

declare module "vitest" {
  // Not `Assertion`: vitest adds to that itself, and ours would be lost in a file that imports us first.
  interface Matchers {
    toPassCompliance: ComplianceMatchers<ResultOf<this>>["toPassCompliance"];
  }
}

// Vitest keeps its `expect` here in every worker. Importing vitest instead would fail from CommonJS, and in some
// versions from a global setup file.
const expect: Extensible | undefined = Reflect.get(globalThis, Symbol.for("expect-global"));
expect?.extend({ toPassCompliance });
noteVitestRun();
