import { listIssues } from "../model/contract-error.js";
import type { Outcome } from "./outcome.js";
import type { Finding, Note, VerifyReport } from "./report.js";

const COLOURS = { passed: 32, failed: 31, skipped: 33, note: 36 };
const ISSUES_SHOWN = 10;
const INDENT = " ".repeat("skipped  ".length);

function issueLines({ issues, truncated }: Pick<Outcome, "issues" | "truncated">): string[] {
  const hidden = issues.length - ISSUES_SHOWN;
  return [
    ...issues.slice(0, ISSUES_SHOWN).map((issue) => listIssues([issue])),
    ...(hidden > 0 ? [`… and ${truncated ? "over " : ""}${hidden} more, which --json lists`] : []),
  ];
}

export function findingLines(finding: Finding): string[] {
  const { check, varied, reason, status, curl, after, also } = finding;
  const others = also.length ? [`The same in ${also.map(({ route }) => route).join(", ")}`] : [];
  const details = [...issueLines(finding), ...others, ...(after ? [after] : []), curl];
  return [`${check}: with ${varied}. ${reason}${status ? ` (${status})` : ""}`, ...details.map((line) => `  ${line}`)];
}

function detailsOf(outcome: Outcome, findings: Finding[]): string[] {
  const { route, result, reason, fix } = outcome;
  const own = findings.filter((finding) => finding.route === route);
  if (own.length) return own.flatMap(findingLines);
  const first = findings.find(({ also }) => also.some((other) => other.route === route));
  if (first && result === "failed") return [`${first.check}: the same as in ${first.route}`];
  return [...(reason ? [fix ? `${reason}. ${fix}` : reason] : []), ...issueLines(outcome)];
}

/** A row for each route, with any reason and issues below it. `printable` makes text safe for a terminal. */
export function toTable(
  { routes, findings, notes }: VerifyReport,
  printable: (text: string) => string,
  hasColour: boolean,
): string {
  const width = routes.reduce((widest, { route }) => Math.max(widest, Math.min(route.length, 60)), 0);
  function labelOf(word: keyof typeof COLOURS): string {
    const label = word.padEnd(INDENT.length);
    return hasColour ? `\x1b[${COLOURS[word]}m${label}\x1b[0m` : label;
  }
  const rows = routes.flatMap((outcome) => {
    const { result, route, status, milliseconds, request } = outcome;
    const sent = request ? `  ${status ?? "  -"}  ${`${milliseconds} ms`.padStart(8)}  ${request}` : "";
    return [
      labelOf(result) + printable(route.padEnd(width) + sent).trimEnd(),
      ...detailsOf(outcome, findings).map((line) => INDENT + printable(line)),
    ];
  });
  const noted = notes.map((note) => labelOf("note") + printable(noteLine(note)));
  return [...rows, ...noted].map((row) => `${row}\n`).join("");
}

export function noteLine({ check, route, message }: Note): string {
  return check ? `${route}, ${check}: ${message}` : message;
}
