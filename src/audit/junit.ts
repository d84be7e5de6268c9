import { junitXml, type TestCase } from "../verify/junit-xml.js";
import type { Failure } from "./outcome.js";
import { brokenLine, unknownLines, violationLines } from "./print.js";
import type { AuditReport, RouteCoverage } from "./report.js";

function routeCase({ route, calls, failed, covered }: RouteCoverage, { violations }: AuditReport): TestCase {
  const details = violations.filter((violation) => violation.route === route).flatMap(violationLines);
  if (failed) return { name: route, result: "failed", message: `${failed} of ${calls} calls failed`, details };
  return { name: route, result: covered ? "passed" : "skipped", message: "No successful call was checked", details };
}

/** A case for each route, and one for each other reason to fail, so that the file is red whenever the run is. */
export function auditJunit(report: AuditReport, failures: Failure[]): string {
  const others = failures
    .filter(({ check }) => check !== "violations")
    .map(({ check, message }): TestCase => {
      return {
        name: check,
        result: "failed",
        message,
        details: check === "input" ? report.broken.map(brokenLine) : [],
      };
    });
  const routes = report.routes.map((row) => routeCase(row, report));
  return junitXml("payloadof audit", [...routes, ...others], unknownLines(report));
}
