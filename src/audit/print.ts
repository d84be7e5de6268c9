// A report as lines of text.
import type { Place } from "../files/traffic/read-calls.js";
import { listIssues } from "../model/contract-error.js";
import { countOf } from "../walker/describe.js";
import type { AuditReport, BrokenCall, RouteCoverage, Share, Violation } from "./report.js";

function placeText({ file, line, entry, request }: Place): string {
  if (file === undefined) return `request ${request}`;
  return `${file}${line === undefined ? "" : `:${line}`}${entry === undefined ? "" : ` (log.entries[${entry}])`}`;
}

export function violationLines(violation: Violation): string[] {
  const { route, side, status, url, count } = violation;
  const what =
    side === "answer" ? `answered ${status} against the contract` : `accepted a wrong request with ${status}`;
  const calls = count === 1 ? "1 call" : `${count} calls, first`;
  return [`${placeText(violation)}: error: ${route} ${what}`, `  ${listIssues([violation])}`, `  ${calls} at ${url}`];
}

export function brokenLine(call: BrokenCall): string {
  return `${placeText(call)}: error: This call cannot be read: ${call.reason}`;
}

function andMore(count: number, noun: string): string[] {
  return count ? [`  and ${countOf(count, `more ${noun}`)}`] : [];
}

function resultOf({ failed, covered }: RouteCoverage): string {
  if (failed) return "FAIL";
  return covered ? "pass" : "none";
}

function coverageLines(rows: RouteCoverage[]): string[] {
  const width = rows.reduce((widest, { route }) => Math.max(widest, route.length), 0);
  return rows.map((row) => {
    const statuses = Object.entries(row.statuses).map(([status, count]) => `${status} ×${count}`);
    return `${resultOf(row)}  ${row.route.padEnd(width)}  ${statuses.join("  ")}`;
  });
}

export function unknownLines({ unknown, unlisted }: AuditReport): string[] {
  if (!unknown.length) return [];
  const lines = unknown.map((each) => `  ${each.call} (${countOf(each.count, "call")}, first at ${placeText(each)})`);
  return ["Not in the contract:", ...lines, ...andMore(unlisted.unknown, "call")];
}

/** Each section, as its lines. */
export function sectionsOf(report: AuditReport): string[][] {
  const { violations, broken, unlisted, calls, routes } = report;
  return [
    [...violations.flatMap(violationLines), ...andMore(unlisted.violations, "violation")],
    [...broken.map(brokenLine), ...andMore(unlisted.broken, "call")],
    calls ? coverageLines(routes) : [],
    unknownLines(report),
  ].filter((lines) => lines.length);
}

export function summaryLines({ calls, unchecked, coverage, leftOut }: AuditReport): string[] {
  const shareText = ({ covered, total, percent }: Share, noun: string): string =>
    `${covered} of ${total} ${noun} (${percent}%)`;
  const kinds = Object.entries(leftOut)
    .sort()
    .map(([noun, count]) => countOf(count, noun));
  return [
    kinds.length ? `Left out ${kinds.join(", ")}` : "",
    unchecked ? `Could not check the answer's body in ${countOf(unchecked, "call")}, since it was not recorded` : "",
    `Judged ${countOf(calls, "call")}. Covered ${shareText(coverage.routes, "routes")} and ${shareText(coverage.statuses, "statuses")}`,
  ].filter(Boolean);
}
