import { connect } from "node:net";
import { isNativeError } from "node:util/types";
import { escapeControls } from "../../files/finding.js";
import { readAnyContract } from "../../files/read-any-contract.js";
import { modelOf } from "../../grammar/model.js";
import { isToken } from "../../http/header-list.js";
import { toJunit } from "../../verify/junit.js";
import type { CheckName, VerifyReport } from "../../verify/report.js";
import { settingsOf } from "../../verify/settings.js";
import { toTable } from "../../verify/table.js";
import { reportOn } from "../../verify/verify.js";
import { type CommonOptions, type ExitStatus, UsageError } from "../command.js";
import { printJson, say, showProgress, warn } from "../output.js";
import { writeAtomically } from "../write-file.js";

interface Options extends CommonOptions {
  header?: string[];
  param?: string[];
  route?: string[];
  exclude?: string[];
  unsafe?: boolean;
  strict?: boolean;
  deep?: boolean;
  skip?: CheckName[];
  maxRequests?: number;
  timeout: number;
  seed: number;
  junit?: string;
}

// No error here quotes its input, which may be a credential.
function parseHeaders(lines: string[]): Headers {
  const headers = new Headers();
  for (const [index, line] of lines.entries()) {
    const [, name = "", value = ""] = /^([^:]*):(.*)$/s.exec(line) ?? [];
    if (!isToken(name) || /[^\t -~\x80-\xff]/.test(value.trim()))
      throw new UsageError(`--header number ${index + 1} needs the form 'Name: value', in Latin-1 and on one line`);
    if (/^(host|content-length|transfer-encoding|keep-alive|upgrade|expect)$/i.test(name))
      throw new UsageError(`--header cannot set ${name}, which belongs to the connection`);
    headers.append(name, value.trim());
  }
  return headers;
}

function parseParams(pairs: string[]): Record<string, string[]> {
  const given = new Map<string, string[]>();
  for (const pair of pairs) {
    const at = pair.indexOf("=");
    if (at < 1) throw new UsageError("--param takes name=value, such as --param id=7");
    const name = pair.slice(0, at);
    given.set(name, [...(given.get(name) ?? []), pair.slice(at + 1)]);
  }
  return Object.fromEntries(given);
}

function parseBaseUrl(text: string): URL {
  const url = /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  if (!url) throw new UsageError("The base URL needs to be like http://localhost:3000 or https://example.com/api");
  if (url.username || url.password)
    throw new UsageError("The base URL cannot hold credentials: pass --header 'Authorization: …'");
  return url;
}

function asUsage<Result>(parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    throw isNativeError(error) && error.name === "TypeError" ? new UsageError(error.message) : error;
  }
}

/** Short, since the first request has had its whole time-out already. */
const PROBE_MILLISECONDS = 2000;

function canConnect({ hostname, port, protocol }: URL): Promise<boolean> {
  const socket = connect({
    host: hostname.replace(/[[\]]/g, ""),
    port: Number(port) || (protocol === "https:" ? 443 : 80),
  });
  return new Promise<boolean>((resolve) => {
    socket.on("connect", () => resolve(true)).on("error", () => resolve(false));
    socket.setTimeout(PROBE_MILLISECONDS, () => resolve(false));
  }).finally(() => socket.destroy());
}

function summaryOf({ passed, failed, skipped, findings, requests }: VerifyReport, isDeep = false): string {
  const routes = `${passed} passed, ${failed} failed, ${skipped} skipped`;
  return isDeep
    ? `${routes}; ${findings.length} finding${findings.length === 1 ? "" : "s"} in ${requests} requests`
    : routes;
}

export async function run(options: Options, baseUrl: string): Promise<ExitStatus> {
  const url = parseBaseUrl(baseUrl);
  const headers = parseHeaders(options.header ?? []);
  const params = parseParams(options.param ?? []);
  const model = modelOf(await readAnyContract(options.contract, warn));
  const settings = asUsage(() => settingsOf(model, { ...options, baseUrl: url, headers, params }));

  const report = await reportOn(model, {
    ...settings,
    canConnect: () => canConnect(url),
    showProgress,
  }).finally(() => showProgress(""));

  function writeJunit(): void {
    if (options.junit) writeAtomically(options.junit, toJunit(report.routes, report.findings, report.notes));
  }
  if (options.json) {
    // First, since a failure to write prints a JSON report of its own.
    writeJunit();
    printJson(report);
  } else {
    process.stdout.write(toTable(report, escapeControls, process.stdout.isTTY && process.stdout.hasColors()));
    say(summaryOf(report, options.deep));
    writeJunit();
  }
  if (!report.inconclusive) return report.failed ? 1 : 0;
  say(report.inconclusive);
  // The report is out already, and a thrown error would print a second.
  process.exitCode = 2;
  return 0;
}
