import { listIssues } from "../model/contract-error.js";
import { junitXml, type TestCase } from "./junit-xml.js";
import type { Outcome } from "./outcome.js";
import type { Finding, Note } from "./report.js";
import { findingLines, noteLine } from "./table.js";

function testCase(
  { route, result, request, status, milliseconds, reason, fix, issues }: Outcome,
  findings: Finding[],
): TestCase {
  const found = findings.filter((finding) => finding.route === route).flatMap(findingLines);
  const own = [request && `${request}: ${status ?? "no answer"}`, ...issues.map((issue) => listIssues([issue]))];
  const details = (found.length ? found : own).flatMap((line) => line || []);
  return { name: route, result, milliseconds, message: [reason, fix].filter(Boolean).join(". "), details };
}

export function toJunit(outcomes: Outcome[], findings: Finding[] = [], notes: Note[] = []): string {
  const cases = outcomes.map((outcome) => testCase(outcome, findings));
  return junitXml("payloadof verify", cases, notes.map(noteLine));
}
