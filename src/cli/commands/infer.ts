import { readStreamText, readText } from "../../files/read-text.js";
import { MAX_TRAFFIC_MIB, readTraffic, type SampledRoute } from "../../files/traffic/read-traffic.js";
import type { Recorded } from "../../files/traffic/recorded.js";
import { modelOf } from "../../grammar/model.js";
import { parseRouteKey } from "../../grammar/route/route-key.js";
import { httpUrl } from "../../http/http-url.js";
import { portOf } from "../../node-http/address.js";
import { hostNameIn } from "../../node-http/own-host.js";
import { type RecorderOptions, startRecorder } from "../../node-http/recorder/recorder.js";
import { countOf } from "../../walker/describe.js";
import { type CommonOptions, type ExitStatus, UsageError } from "../command.js";
import { checkOut, writeContract } from "../new-contract.js";
import { printJson, say, showProgress } from "../output.js";
import { createTally, type Tally } from "../traffic-tally.js";

interface Options extends CommonOptions {
  proxy?: string;
  port?: number;
  allowHost?: string[];
  origin?: string;
  route?: string[];
  out?: string;
  force?: boolean;
}

const ENTRIES_PER_PROGRESS = 500;
const MAX_NOTES = 50;

function checkInput({ proxy, port, allowHost }: Options, files: string[]): void {
  if (proxy !== undefined && files.length) throw new UsageError("Name either files or --proxy, not both");
  if (proxy !== undefined) return;
  if (!files.length) throw new UsageError("Name a HAR file, or record calls with --proxy http://localhost:3000");
  if (port !== undefined) throw new UsageError("--port is the port of the proxy: add --proxy, or leave it out");
  if (allowHost) throw new UsageError("--allow-host is a name of the proxy: add --proxy, or leave it out");
}

function allowedHost(text: string): string {
  const name = hostNameIn(text);
  if (!name) throw new UsageError("--allow-host needs a name such as api.test, with no scheme or path");
  return name;
}

/** Saved payloads have a route only if exactly one is named. */
function sampledRoute([route, ...others]: SampledRoute[]): SampledRoute | undefined {
  return others.length ? undefined : route;
}

async function readFiles(files: string[], route: SampledRoute | undefined, tally: Tally): Promise<void> {
  try {
    for (const file of files) {
      const name = file === "-" ? "standard input" : file;
      showProgress(`Reading ${name}…`);
      const text =
        file === "-" ? await readStreamText(process.stdin, name, MAX_TRAFFIC_MIB) : readText(file, MAX_TRAFFIC_MIB);
      const { size, entries } = readTraffic(text, name, route);
      let done = 0;
      for (const entry of entries) {
        tally.add(entry);
        if (++done % ENTRIES_PER_PROGRESS === 0) showProgress(`Read ${done} of ${size} entries of ${name}…`);
      }
    }
  } finally {
    showProgress("");
  }
}

async function recordUntilStopped(target: URL, port: number, tally: Tally, options: RecorderOptions): Promise<void> {
  function onRecorded(recorded: Recorded, line: string): void {
    say(line);
    tally.add(recorded);
  }
  const recorder = await startRecorder(target, port, onRecorded, options);
  // The listeners stay: under npx one Ctrl-C arrives twice, and the second must not end the process before it writes.
  const stopped = new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve).on("SIGHUP", resolve));
  say(
    `Recording at ${recorder.url}: send your calls there in place of ${target.origin}${target.pathname}, then press Ctrl-C`,
  );
  await stopped;
  await recorder.close();
}

function sayNotes(notes: string[]): void {
  if (notes.length) say("These rest on little evidence, so check them or record more:");
  for (const note of notes.slice(0, MAX_NOTES)) say(`  ${note}`);
  if (notes.length > MAX_NOTES) say(`  and ${notes.length - MAX_NOTES} more`);
}

/** A recording cannot be made again, so its contract is printed if the file has since been taken or can't be written. */
function writeOrPrint(out: string, force: boolean | undefined, contract: object): void {
  try {
    checkOut(out, force, [], "recording");
    writeContract(out, contract);
  } catch (error) {
    say(`Printing the contract, since it cannot go to ${out}`);
    printJson(contract);
    throw error;
  }
}

export async function run(options: Options, ...files: string[]): Promise<ExitStatus> {
  const { proxy, port, origin, route: templates = [], out, force } = options;
  checkInput(options, files);
  if (out !== undefined) checkOut(out, force, files, "recording");
  const routes = templates.map(parseRouteKey);
  const allowedHosts = options.allowHost?.map(allowedHost);
  const tally = createTally(templates, origin === undefined ? undefined : httpUrl("--origin", origin).origin);
  if (proxy === undefined) await readFiles(files, sampledRoute(routes), tally);
  else await recordUntilStopped(httpUrl("--proxy", proxy), portOf(port), tally, { allowedHosts, routes });

  const { contract, notes, calls } = tally.finish();
  if (out === undefined) printJson(contract);
  else if (proxy === undefined) writeContract(out, contract);
  else writeOrPrint(out, force, contract);
  sayNotes(notes);
  const model = modelOf(contract);
  const serializers = countOf(model.serializerNames().length, "serializer");
  const size = `${countOf(model.routeKeys().length, "route")} and ${serializers} from ${countOf(calls, "call")}`;
  say(out === undefined ? `Inferred ${size}` : `Wrote ${out}: ${size}`);
  return 0;
}
