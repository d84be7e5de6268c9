// Runs one tool against one fresh server, and prints what it found as JSON: node entrant.mjs TOOL SERVER [BUG]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { startServer } from "../toolkit/load.mjs";
import { scratchFile } from "../toolkit/scratch.mjs";
import { TOKEN } from "./servers/store.mjs";
import { failuresIn } from "./specmatic-output.mjs";

const [tool, serverName, bug = ""] = process.argv.slice(2);
const locate = (path) => fileURLToPath(new URL(path, import.meta.url));
const CLI = locate("../../dist/cli.js");

function start() {
  if (!serverName.endsWith(".py")) return startServer((port) => [locate(`servers/${serverName}`), port, bug]);
  const command = (port) => [locate(`servers/${serverName}`), port, scratchFile("tracker.sqlite", "")];
  return startServer(command, "/", "ignore", "/usr/bin/python3");
}

/** The milliseconds of processor time that the children of this process have used, of those that have ended. */
function childrenCpu() {
  const [user, system] = readFileSync("/proc/self/stat", "utf8").split(" ").slice(15, 17);
  return (Number(user) + Number(system)) * 10;
}

async function timed(program, args, options) {
  const [started, cpuBefore] = [performance.now(), childrenCpu()];
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "ignore"], ...options });
  const [stdout] = await Promise.all([text(child.stdout), once(child, "close")]);
  return { stdout, wall: performance.now() - started, cpu: childrenCpu() - cpuBefore };
}

async function payloadof(url, documentFile) {
  const authorization = `Authorization: ${serverName === "django_app.py" ? "Token" : "Bearer"} ${TOKEN}`;
  const args = [CLI, "verify", url, "-c", documentFile, "--deep", "--unsafe", "--json", "--header", authorization];
  const { stdout, ...cost } = await timed(process.execPath, args);
  const { routes, findings, notes, passed, requests } = JSON.parse(stdout);
  const failures = [
    ...findings.map(({ check, route, varied, reason }) => `${check}: ${route}, with ${varied}. ${reason}`),
    ...routes
      .filter(({ route, result }) => result === "failed" && !findings.some((finding) => finding.route === route))
      .map(({ route, reason }) => `${route}. ${reason}`),
  ];
  return { failures, notes: notes.length, passed, routes: routes.length, requests, ...cost };
}

async function specmatic(url, documentFile) {
  const cwd = dirname(scratchFile("specmatic.yaml", "version: 2\ndisable_telemetry: true\n"));
  const jvm = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", `-Duser.home=${cwd}`];
  const args = [...jvm, "-jar", locate("../node_modules/specmatic/specmatic.jar"), "test", documentFile];
  // It takes a credential from the variable that is named as the security scheme.
  const switches = {
    SPECMATIC_GENERATIVE_TESTS: "true",
    SPECMATIC_DISABLE_TELEMETRY: "true",
    MAX_TEST_REQUEST_COMBINATIONS: "1",
  };
  const env = { PATH: process.env.PATH, LANG: "C.UTF-8", ...switches, token: TOKEN };
  const { stdout, ...cost } = await timed("java", [...args, `--testBaseURL=${url}`], { cwd, env });
  if (!stdout.includes("Tests run:")) throw new Error(stdout.slice(-2000));
  const requests = await (await fetch(`${url}/request-count`)).json();
  return { failures: failuresIn(stdout), requests, ...cost };
}

const server = await start();
try {
  const response = await fetch(`${server.url}/openapi.json`);
  const documentFile = scratchFile("openapi.json", await response.text());
  console.log(JSON.stringify(await { payloadof, specmatic }[tool](server.url, documentFile)));
} finally {
  server.stop();
}
