import { listIssues } from "../model/contract-error.js";
import type { Outcome } from "./outcome.js";

const COLOURS = { passed: 32, failed: 31, skipped: 33 };
const ISSUES_SHOWN = 10;
const INDENT = " ".repeat("skipped  ".length);

function detailsOf({ reason, fix, issues, truncated }: Outcome): string[] {
  const hidden = issues.length - ISSUES_SHOWN;
  return [
    ...(reason ? [fix ? `${reason}. ${fix}` : reason] : []),
    ...issues.slice(0, ISSUES_SHOWN).map((issue) => listIssues([issue])),
    ...(hidden > 0 ? [`… and ${truncated ? "over " : ""}${hidden} more, which --json lists`] : []),
  ];
}

/** A row for each route, with any reason and issues below it. `printable` makes text safe for a terminal. */
export function toTable(outcomes: Outcome[], printable: (text: string) => string, hasColour: boolean): string {
  const width = outcomes.reduce((widest, { route }) => Math.max(widest, Math.min(route.length, 60)), 0);
  const rows = outcomes.flatMap((outcome) => {
    const { result, route, status, milliseconds, request } = outcome;
    const label = result.padEnd(INDENT.length);
    const sent = request ? `  ${status ?? "  -"}  ${`${milliseconds} ms`.padStart(8)}  ${request}` : "";
    return [
      (hasColour ? `\x1b[${COLOURS[result]}m${label}\x1b[0m` : label) + printable(route.padEnd(width) + sent).trimEnd(),
      ...detailsOf(outcome).map((line) => INDENT + printable(line)),
    ];
  });
  return rows.map((row) => `${row}\n`).join("");
}
