import { connect } from "node:net";
import { isNativeError } from "node:util/types";
import { locatorOf } from "../../client/request.js";
import { escapeControls } from "../../files/finding.js";
import { readAnyContract } from "../../files/read-any-contract.js";
import { modelOf, routesOf } from "../../grammar/model.js";
import { MAX_DELAY } from "../../http/abort.js";
import { isToken } from "../../http/header-list.js";
import { secrecyOf } from "../../http/secrets/secrecy.js";
import { toJunit } from "../../verify/junit.js";
import { tally } from "../../verify/outcome.js";
import { parseParams } from "../../verify/params.js";
import { selectRoutes } from "../../verify/select.js";
import { toTable } from "../../verify/table.js";
import { verify } from "../../verify/verify.js";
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

export async function run(options: Options, baseUrl: string): Promise<ExitStatus> {
  const { timeout, seed, strict = false, unsafe = false } = options;
  if (timeout < 1 || timeout > MAX_DELAY) throw new UsageError(`--timeout takes milliseconds, from 1 to ${MAX_DELAY}`);
  const url = parseBaseUrl(baseUrl);
  const headers = parseHeaders(options.header ?? []);
  const model = modelOf(await readAnyContract(options.contract, warn));
  const all = routesOf(model);
  const routes = asUsage(() => selectRoutes(all, options.route ?? [], options.exclude ?? []));
  const params = asUsage(() => parseParams(options.param ?? [], all));

  const outcomes = await verify(routes, {
    base: locatorOf(url.href, false)(),
    headers,
    secrecy: secrecyOf({ routes: all, config: model.config }),
    params,
    timeout,
    seed,
    strict,
    unsafe,
    canConnect: () => canConnect(url),
    onStart: ({ key }, index) => showProgress(`[${index + 1}/${routes.length}] ${key}`),
  }).finally(() => showProgress(""));

  const counts = tally(outcomes);
  const { passed, failed, skipped } = counts;
  function writeJunit(): void {
    if (options.junit) writeAtomically(options.junit, toJunit(outcomes));
  }
  if (options.json) {
    // First, since a failure to write prints a JSON report of its own.
    writeJunit();
    printJson({ ok: passed > 0 && !failed, ...counts, routes: outcomes });
  } else {
    process.stdout.write(toTable(outcomes, escapeControls, process.stdout.isTTY && process.stdout.hasColors()));
    say(`${passed} passed, ${failed} failed, ${skipped} skipped`);
    writeJunit();
  }
  if (!passed && !failed) {
    say("No route was exercised, so nothing was verified");
    // The report is out already, and a thrown error would print a second.
    process.exitCode = 2;
  }
  return failed ? 1 : 0;
}
