import { createReadStream } from "node:fs";
import { type Audit, createAudit } from "../../audit/audit.js";
import { auditJunit } from "../../audit/junit.js";
import { type Failure, failuresOf } from "../../audit/outcome.js";
import { sectionsOf, summaryLines } from "../../audit/print.js";
import { escapeControls } from "../../files/finding.js";
import { readAnyContract } from "../../files/read-any-contract.js";
import type { Captured } from "../../files/traffic/capture.js";
import { readCalls } from "../../files/traffic/read-calls.js";
import { modelOf, routesOf } from "../../grammar/model.js";
import { httpUrl } from "../../http/http-url.js";
import type { Route } from "../../model/route.js";
import { type CommonOptions, type ExitStatus, UsageError } from "../command.js";
import { printJson, say, showProgress, warn } from "../output.js";
import { type Ending, type ProxyOptions, recordDuring, recordUntilStopped, refuseProxyOptions } from "../recording.js";
import { isSameFile, writeAtomically } from "../write-file.js";

interface Options extends CommonOptions, ProxyOptions {
  prefix?: string;
  origin?: string;
  minCoverage?: number;
  strict?: boolean;
  junit?: string;
}

const CALLS_PER_PROGRESS = 20_000;

function checkFiles(options: Options, files: string[]): void {
  const { junit } = options;
  if (!files.length) {
    throw new UsageError(
      "Name a HAR or a log of calls, or run a command with --proxy http://localhost:3000 -- COMMAND",
    );
  }
  refuseProxyOptions(options);
  if (junit !== undefined && files.some((file) => isSameFile(file, junit))) {
    throw new UsageError(`--junit would overwrite the recording ${junit}: name another file`);
  }
}

async function auditFiles(files: string[], audit: Audit): Promise<void> {
  let done = 0;
  try {
    for (const file of files) {
      const [stream, name] = file === "-" ? [process.stdin, "<stdin>"] : [createReadStream(file), file];
      showProgress(`Reading ${name}…`);
      await readCalls(stream, name, (captured, place) => {
        if (++done % CALLS_PER_PROGRESS === 0) showProgress(`Read ${done} calls, now from ${name}…`);
        return audit.add(captured, place);
      });
    }
  } finally {
    showProgress("");
  }
}

/** With no command, it records until Ctrl-C. */
async function auditProxy(
  recording: Options & { proxy: string; routes: Route[] },
  command: string[],
  audit: Audit,
): Promise<Ending | undefined> {
  let judged = Promise.resolve();
  function onCaptured(captured: Captured, request: number): void {
    judged = judged.then(() => audit.add(captured, () => ({ request })));
    // A fault is thrown below, once the command has ended.
    judged.catch(() => {});
  }
  let ending: Ending | undefined;
  // Under --json, standard output holds the report alone.
  if (command.length)
    ending = await recordDuring(command, recording.json ? process.stderr : process.stdout, recording, onCaptured);
  else await recordUntilStopped(recording, onCaptured);
  await judged;
  return ending;
}

function commandFailures(ending: Ending | undefined): Failure[] {
  if (!ending || ending.status === 0) return [];
  const message = ending.signal
    ? `The command was ended by ${ending.signal}`
    : `The command exited with ${ending.status}`;
  return [{ check: "command", status: 1, message }];
}

export async function run(options: Options, ...operands: string[]): Promise<ExitStatus> {
  const { proxy, prefix, strict, minCoverage, junit, json } = options;
  if (proxy === undefined) checkFiles(options, operands);
  const origin = options.origin === undefined ? undefined : httpUrl("--origin", options.origin).origin;
  const model = modelOf(await readAnyContract(options.contract, warn));
  const audit = createAudit(model, { strict, prefix, origin });
  let command: Ending | undefined;
  if (proxy === undefined) await auditFiles(operands, audit);
  else command = await auditProxy({ ...options, proxy, routes: routesOf(model) }, operands, audit);

  const report = audit.finish();
  const failures = [...failuresOf(report, minCoverage), ...commandFailures(command)];
  if (!json) {
    for (const lines of sectionsOf(report)) process.stdout.write(`${lines.map(escapeControls).join("\n")}\n\n`);
    for (const line of summaryLines(report)) say(line);
  }
  for (const { message } of failures) say(message);
  // Before the JSON, since a failure to write prints a JSON report of its own.
  if (junit !== undefined) writeAtomically(junit, auditJunit(report, failures));
  if (json) printJson({ ok: !failures.length, failures: failures.map(({ message }) => message), ...report, command });

  const status = failures[0]?.status ?? 0;
  if (status !== 2) return status;
  // The report is out already, and a thrown error would print a second.
  process.exitCode = 2;
  return 0;
}
