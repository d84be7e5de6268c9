import type {} from "vitest";
import { type ComplianceMatchers, type Extensible, toPassCompliance } from "./testing/matcher.js";
import { noteVitestRun } from "./testing/run-start.js";

export { expectFullCompliance } from "./testing/coverage.js";
export { mockEndpoint, resetEndpointMocks } from "./testing/endpoint-mocks.js";
export type { ComplianceOptions } from "./testing/matcher.js";

declare module "vitest" {
  // Not `Assertion`: vitest adds to that itself, and ours would be lost in a file that imports us first.
  interface Matchers extends ComplianceMatchers<void> {}
}

// Vitest keeps its `expect` here in every worker. Importing vitest instead would fail from CommonJS, and in some
// versions from a global setup file.
const expect: Extensible | undefined = Reflect.get(globalThis, Symbol.for("expect-global"));
expect?.extend({ toPassCompliance });
noteVitestRun();
