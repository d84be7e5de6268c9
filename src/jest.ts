import { createRequire } from "node:module";
import type {} from "@jest/globals";
import { type ComplianceMatchers, type Extensible, toPassCompliance } from "./testing/matcher.js";

export { expectFullCompliance } from "./testing/coverage.js";
export { mockEndpoint, resetEndpointMocks } from "./testing/endpoint-mocks.js";
export type { ComplianceOptions } from "./testing/matcher.js";

// To merge, the type parameters must have the names that @types/jest and @jest/globals gave them.
declare global {
  namespace jest {
    interface Matchers<R> extends ComplianceMatchers<R> {}
  }
}

declare module "expect" {
  interface Matchers<R> extends ComplianceMatchers<R> {}
}

/** A global teardown has no `expect`, and `@jest/globals` throws there. With `injectGlobals: false` it is the only way. */
function findExpect(): Extensible | undefined {
  const isTest = Symbol.for("jest-native-promise") in globalThis;
  return (
    Reflect.get(globalThis, "expect") ?? (isTest ? createRequire(import.meta.url)("@jest/globals").expect : undefined)
  );
}

findExpect()?.extend({ toPassCompliance });
