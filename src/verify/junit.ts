import { listIssues } from "../model/contract-error.js";
import { type Outcome, tally } from "./outcome.js";
import type { Finding, Note } from "./report.js";
import { findingLines, noteLine } from "./table.js";

/** XML 1.0 has no way to write most controls or half a surrogate pair, so those are spelt out as in JSON. */
function escapeXml(text: string): string {
  return text
    .replace(
      /(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    )
    .replace(/[&<>"\t\n\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function seconds(milliseconds = 0): string {
  return (milliseconds / 1000).toFixed(3);
}

function testCase(
  { route, result, request, status, milliseconds, reason, fix, issues }: Outcome,
  findings: Finding[],
): string {
  const start = `    <testcase classname="payloadof verify" name="${escapeXml(route)}" time="${seconds(milliseconds)}"`;
  if (result === "passed") return `${start}/>`;
  const tag = result === "failed" ? "failure" : "skipped";
  const message = escapeXml([reason, fix].filter(Boolean).join(". "));
  const found = findings.filter((finding) => finding.route === route).flatMap(findingLines);
  const own = [request && `${request}: ${status ?? "no answer"}`, ...issues.map((issue) => listIssues([issue]))];
  const lines = found.length ? found : own;
  const detail = lines.flatMap((line) => (line ? escapeXml(line) : [])).join("\n");
  return `${start}>\n      <${tag} message="${message}">${detail}</${tag}>\n    </testcase>`;
}

export function toJunit(outcomes: Outcome[], findings: Finding[] = [], notes: Note[] = []): string {
  const { failed, skipped } = tally(outcomes);
  const time = seconds(outcomes.reduce((sum, { milliseconds = 0 }) => sum + milliseconds, 0));
  const totals = `name="payloadof verify" tests="${outcomes.length}" failures="${failed}" errors="0" skipped="${skipped}" time="${time}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite ${totals}>`,
    ...outcomes.map((outcome) => testCase(outcome, findings)),
    ...(notes.length ? [`    <system-out>${notes.map(noteLine).map(escapeXml).join("\n")}</system-out>`] : []),
    "  </testsuite>",
    "</testsuites>\n",
  ].join("\n");
}
