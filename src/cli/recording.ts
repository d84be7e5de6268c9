// The proxy of `infer` and `audit`, from its flags to its end.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { messageOf, systemCodeOf } from "../files/finding.js";
import type { Captured } from "../files/traffic/capture.js";
import { httpUrl } from "../http/http-url.js";
import type { RouteKey } from "../model/route.js";
import { portOf } from "../node-http/address.js";
import { hostNameIn } from "../node-http/own-host.js";
import { type Recorder, startRecorder } from "../node-http/recorder/recorder.js";
import { UsageError } from "./command.js";
import { say } from "./output.js";

export interface ProxyOptions {
  proxy?: string;
  port?: number;
  allowHost?: string[];
}

interface Recording extends ProxyOptions {
  proxy: string;
  routes: RouteKey[];
}

/** Requests are numbered from 1. */
type OnCaptured = (captured: Captured, number: number) => void;

/** How a command ended. One of the two is `null`. */
export interface Ending {
  status: number | null;
  signal: string | null;
}

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** For a command that reads files. */
export function refuseProxyOptions({ port, allowHost }: ProxyOptions): void {
  if (port !== undefined) throw new UsageError("--port is the port of the proxy: add --proxy, or leave it out");
  if (allowHost) throw new UsageError("--allow-host is a name of the proxy: add --proxy, or leave it out");
}

function allowedHost(text: string): string {
  const name = hostNameIn(text);
  if (!name) throw new UsageError("--allow-host needs a name such as api.test, with no scheme or path");
  return name;
}

function start(
  { proxy, port, allowHost, routes }: Recording,
  onCaptured: OnCaptured,
  onLine?: (line: string) => void,
): Promise<Recorder> {
  function onRecorded(captured: Captured, line: string, number: number): void {
    onLine?.(line);
    onCaptured(captured, number);
  }
  const allowedHosts = allowHost?.map(allowedHost);
  return startRecorder(httpUrl("--proxy", proxy), portOf(port), onRecorded, { allowedHosts, routes });
}

/** The listeners stay: under npx one Ctrl-C arrives twice, and the second must not end the process before it writes. */
function onStop(listener: (signal: NodeJS.Signals) => void): void {
  for (const signal of STOP_SIGNALS) process.on(signal, listener);
}

export async function recordUntilStopped(recording: Recording, onCaptured: OnCaptured): Promise<void> {
  const recorder = await start(recording, onCaptured, say);
  const stopped = new Promise(onStop);
  const { origin, pathname } = new URL(recording.proxy);
  say(`Recording at ${recorder.url}: send your calls there in place of ${origin}${pathname}, then press Ctrl-C`);
  await stopped;
  await recorder.close();
}

/** Runs a command, with no shell, and records until it ends. What it prints goes to `output`. */
export async function recordDuring(
  [program = "", ...args]: string[],
  output: NodeJS.WriteStream,
  recording: Recording,
  onCaptured: OnCaptured,
): Promise<Ending> {
  const recorder = await start(recording, onCaptured);
  try {
    const env = { ...process.env, API_CONTRACT_PROXY: recorder.url };
    const child = spawn(program, args, { env, stdio: ["inherit", output, "inherit"] });
    onStop((signal) => child.kill(signal));
    const [status, signal] = await once(child, "exit");
    return { status, signal };
  } catch (error) {
    const isMissing = systemCodeOf(error) === "ENOENT";
    const reason = isMissing
      ? "there is no such program. No shell reads it, so pass each word apart"
      : messageOf(error);
    throw new UsageError(`Cannot run '${program}': ${reason}`);
  } finally {
    await recorder.close();
  }
}
