import { statSync } from "node:fs";
import { performance } from "node:perf_hooks";
import { runInNewContext } from "node:vm";
import { appendEntry, type LedgerEntry, readEntries } from "./ledger.js";
import { isJestWatching, isWorker, vitestWorker } from "./runner.js";

// In watch mode one runner makes many runs, and neither vitest nor Jest gives them an id. They never overlap, so it is
// enough to know a moment between the last run and this one.

let clock: (() => number) | undefined;

/** The real time, from a context that fake timers have not touched. */
export function now(): number {
  clock ??= runInNewContext("Date.now");
  return Number(clock?.());
}

function timeOf(sinceOrigin: number): number {
  return now() - (performance.now() - sinceOrigin);
}

/** Both runners start new workers for each run. */
function workerStart(): number {
  return timeOf(performance.nodeTiming.environment);
}

/** Entries up to this moment are from earlier runs. */
export function runStart(entries: LedgerEntry[]): number {
  const mark = performance.getEntriesByName("jest/scheduleAndRun:start").at(-1);
  if (mark) return timeOf(mark.startTime);
  // Only when watching, since `workerIdleMemoryLimit` replaces workers in the middle of a run.
  if (!vitestWorker() && isWorker() && isJestWatching()) return workerStart();
  return entries.reduce((latest, { runStart = 0 }) => Math.max(latest, runStart), 0);
}

/**
 * Notes what a test file under a watching vitest knows of its run's start. Vitest numbers the tasks of each run from 0
 * and starts them in order, so whatever a task with this number or a higher one did before this worker began is over.
 */
export function noteVitestRun(): void {
  const { workerId: task, invalidates = [] } = vitestWorker()?.ctx ?? {};
  if (task === undefined || process.env.VITEST_MODE !== "WATCH") return;
  const started = workerStart();
  const edits = invalidates.map((file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  const overtaken = readEntries().flatMap((entry) => ((entry.task ?? -1) >= task ? entry.time : []));
  const before = [...edits, ...overtaken].reduce(
    (latest, time) => (time > latest && time < started ? time : latest),
    0,
  );
  appendEntry({ time: now(), runStart: task === 0 ? started : before });
}
