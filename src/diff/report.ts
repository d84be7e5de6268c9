import { formatPath } from "../model/contract-error.js";
import { countOf } from "../walker/describe.js";
import type { Change, DiffWarning } from "./change.js";

/** Spells out the characters in users' text that a terminal or a page would act on. */
type Escape = (text: string) => string;

export function summarize(changes: Change[], warnings: DiffWarning[]): string {
  const unseen = warnings.length ? `; ${countOf(warnings.length, "thing")} not compared` : "";
  if (!changes.length) return `No changes${unseen}`;
  const breaking = changes.filter((change) => change.breaking).length;
  return `${countOf(changes.length, "change")}, ${breaking || "none"} breaking${unseen}`;
}

/** Each route on a line, and its changes below it. */
export function formatText(changes: Change[], escapeControls: Escape, hasColour: boolean): string {
  const alarm = hasColour ? "\x1b[1;31mbreaking\x1b[0m" : "breaking";
  const lines = changes.map(({ route, path, message, breaking }, index) => {
    const heading = route === changes[index - 1]?.route ? "" : `${escapeControls(route)}\n`;
    const text = path.length ? `${formatPath(path)}: ${message}` : message;
    return `${heading}  ${breaking ? alarm : "safe    "}  ${escapeControls(text)}\n`;
  });
  return lines.join("");
}

/** Users' text goes in code spans: only there does GitHub leave links, @mentions and :emoji: alone. */
function codeCell(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = "`".repeat(longest + 1);
  const padding = longest ? " " : "";
  // Parsers disagree on whether a backslash before an escaped pipe undoes the escape, so it is spelled out.
  const cell = text.replaceAll("\\|", "\\u005c|").replaceAll("|", "\\|");
  return text && `${fence}${padding}${cell}${padding}${fence}`;
}

/** A table of the breaking changes, one of the others, and one of what was not compared. */
export function formatMarkdown(changes: Change[], escapeControls: Escape, warnings: DiffWarning[] = []): string {
  const cell = (text: string): string => codeCell(escapeControls(text));
  const row = ({ route, path, message }: Change): string => {
    const isPlain = /^[a-z\d ,'()]*$/i.test(message);
    return `| ${cell(route)} | ${cell(formatPath(path))} | ${isPlain ? message : cell(message)} |\n`;
  };
  const table = (title: string, breaking: boolean): string => {
    const rows = changes.filter((change) => change.breaking === breaking).map(row);
    return rows.length ? `\n### ${title}\n\n| Route | Path | Change |\n| --- | --- | --- |\n${rows.join("")}` : "";
  };
  const gaps = warnings.map(({ side, pointer = "", message }) => `| ${side} | ${cell(pointer)} | ${cell(message)} |\n`);
  const unseen = gaps.length
    ? `\n### Not compared\n\n| File | Place | Reason |\n| --- | --- | --- |\n${gaps.join("")}`
    : "";
  return `**${summarize(changes, warnings)}**\n${table("Breaking", true)}${table("Safe", false)}${unseen}`;
}
