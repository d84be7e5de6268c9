import { spawn } from "node:child_process";
import { appendFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { runnerName, runnerPid, vitestWorker } from "./runner.js";

/** A route that passed, or what a worker knows of its run's start. */
export interface LedgerEntry {
  time: number;
  /** Vitest's number for the test file, within its run. */
  task?: number | undefined;
  contract?: string;
  route?: string;
  runStart?: number;
}

const SWEEP = `const [, pid, folder] = process.argv;
setInterval(() => {
  try {
    process.kill(Number(pid), 0);
  } catch {
    require("node:fs").rmSync(folder, { recursive: true, force: true });
    process.exit();
  }
}, 100);`;

let file: string | undefined;

/** One file for each runner, which all of its workers append to. */
function ledgerFile(): string {
  file ??= join(tmpdir(), `payloadof-coverage-${runnerName()}`, "ledger.ndjson");
  return file;
}

/** No code of ours need run in the runner's own process, and it may be killed, so another process outlives it. */
function removeAfterRunner(folder: string): void {
  const env = { ...process.env, NODE_OPTIONS: "", NODE_V8_COVERAGE: "" };
  const options = { cwd: tmpdir(), env, detached: true, stdio: "ignore", windowsHide: true } as const;
  const sweeper = spawn(process.execPath, ["-e", SWEEP, `${runnerPid()}`, folder], options);
  // A folder left behind is no reason to fail a test.
  sweeper.on("error", () => {}).unref();
}

export function appendEntry(entry: LedgerEntry): void {
  const folder = dirname(ledgerFile());
  const isFirst = mkdirSync(folder, { recursive: true, mode: 0o700 }) !== undefined;
  if (isFirst) removeAfterRunner(folder);
  appendFileSync(ledgerFile(), `${JSON.stringify({ ...entry, task: vitestWorker()?.ctx?.workerId })}\n`);
}

export function readEntries(): LedgerEntry[] {
  if (!existsSync(ledgerFile())) return [];
  // What follows the last line break is still being written.
  const lines = readFileSync(ledgerFile(), "utf8").split("\n").slice(0, -1);
  return lines.map((line): LedgerEntry => JSON.parse(line));
}
