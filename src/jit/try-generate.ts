import type { Shape } from "../model/shape.js";
import type { Issue } from "../walker/issue.js";
import { type Check, generateCheck } from "./generate.js";
import { generateReport } from "./generate-report.js";
import { issuesFrom, type Report } from "./reporting.js";

export interface Generated {
  is: Check;
  /** Its code is generated when it is first called. It gives nothing if that fails. */
  issuesOf: (value: unknown) => Issue[] | undefined;
}

export type Generate = (shape: Shape, rejectsUnknownKeys: boolean, ignoresClosed?: boolean) => Generated | undefined;

let isForbidden = false;
const tooLarge = /* @__PURE__ */ new WeakSet<Shape>();

/** Gives nothing where generating fails, and doesn't try again: each attempt can raise a security report. */
export function attempt<Made>(shape: Shape, generate: () => Made): Made | undefined {
  if (isForbidden || tooLarge.has(shape)) return undefined;
  try {
    return generate();
  } catch (error) {
    if (error instanceof RangeError) tooLarge.add(shape);
    else isForbidden = true;
    return undefined;
  }
}

export function tryGenerate(shape: Shape, rejectsUnknownKeys: boolean, ignoresClosed?: boolean): Generated | undefined {
  const is = attempt(shape, () => generateCheck(shape, rejectsUnknownKeys, ignoresClosed));
  let report: Report | undefined;
  function issuesOf(value: unknown): Issue[] | undefined {
    report ??= attempt(shape, () => generateReport(shape, { rejectsUnknownKeys, ignoresClosed }));
    return report && issuesFrom(report, value);
  }
  return is && { is, issuesOf };
}
