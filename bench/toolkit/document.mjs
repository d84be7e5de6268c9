import { readFileSync, writeFileSync } from "node:fs";

const page = new URL("../../docs/performance.md", import.meta.url);

function split(suite) {
  const text = readFileSync(page, "utf8");
  const [open, close] = [`<!-- bench:${suite} -->`, `<!-- /bench:${suite} -->`];
  const [start, end] = [text.indexOf(open), text.indexOf(close)];
  if (start < 0 || end < start) throw new Error(`Add the lines ${open} and ${close} to docs/performance.md.`);
  return [text.slice(0, start + open.length), text.slice(end)];
}

export function checkMarkers(suites) {
  for (const suite of suites) split(suite);
}

/** Replaces what stands between a suite's marker comments. */
export function writeSection(suite, section) {
  writeFileSync(page, split(suite).join(`\n\n${section}\n\n`));
}
