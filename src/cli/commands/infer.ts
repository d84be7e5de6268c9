import { readStreamText, readText } from "../../files/read-text.js";
import { MAX_TRAFFIC_MIB, readTraffic, type SampledRoute } from "../../files/traffic/read-traffic.js";
import { recordedOf } from "../../files/traffic/recorded.js";
import { modelOf } from "../../grammar/model.js";
import { parseRouteKey } from "../../grammar/route/route-key.js";
import { httpUrl } from "../../http/http-url.js";
import { countOf } from "../../walker/describe.js";
import { type CommonOptions, type ExitStatus, UsageError } from "../command.js";
import { checkOut, writeContract } from "../new-contract.js";
import { printJson, say, showProgress } from "../output.js";
import { type ProxyOptions, recordUntilStopped, refuseProxyOptions } from "../recording.js";
import { createTally, type Tally } from "../traffic-tally.js";

interface Options extends CommonOptions, ProxyOptions {
  origin?: string;
  route?: string[];
  out?: string;
  force?: boolean;
}

const ENTRIES_PER_PROGRESS = 500;
const MAX_NOTES = 50;

function checkInput(options: Options, files: string[]): void {
  const { proxy } = options;
  if (proxy !== undefined && files.length) throw new UsageError("Name either files or --proxy, not both");
  if (proxy !== undefined) return;
  if (!files.length) throw new UsageError("Name a HAR file, or record calls with --proxy http://localhost:3000");
  refuseProxyOptions(options);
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
  const { proxy, origin, route: templates = [], out, force } = options;
  checkInput(options, files);
  if (out !== undefined) checkOut(out, force, files, "recording");
  const routes = templates.map(parseRouteKey);
  const tally = createTally(templates, origin === undefined ? undefined : httpUrl("--origin", origin).origin);
  if (proxy === undefined) await readFiles(files, sampledRoute(routes), tally);
  else {
    await recordUntilStopped({ ...options, proxy, routes }, (captured, number) =>
      tally.add(recordedOf(captured, `request ${number}`)),
    );
  }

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
