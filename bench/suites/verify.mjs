import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { BUGS } from "../verify/bugs.mjs";
import { blocksOf } from "../verify/report.mjs";

export const libraries = ["payloadof", "specmatic"];
export const tools = ["fastify", "express", "express-openapi-validator"];

const entrant = fileURLToPath(new URL("../verify/entrant.mjs", import.meta.url));
const CORRECT_SERVERS = {
  "`createHandler`": "payloadof.mjs",
  Fastify: "fastify.mjs",
  "Express with express-openapi-validator": "express.mjs",
  FastAPI: "fastapi_app.py",
  "Django REST framework": "django_app.py",
};
/** Specmatic reports to its maker even that its telemetry is off, so each run gets a network that has only loopback. */
const ISOLATED = ["--net", "--map-root-user", "sh", "-c", 'ip link set lo up && exec "$@"', "sh"];

async function measure(...args) {
  const { stdout } = await promisify(execFile)("unshare", [...ISOLATED, process.execPath, entrant, ...args]);
  const result = JSON.parse(stdout);
  if (process.env.VERIFY_FAILURES) console.error(args.join(" "), result.failures);
  return result;
}

export async function run({ quick, libraries }) {
  const bugs = Object.values(BUGS).flatMap((kind) => Object.keys(kind).slice(0, quick ? 1 : undefined));
  const results = {};
  for (const tool of libraries) {
    results[tool] = { correct: await measure(tool, "planted.mjs"), planted: {} };
    for (const bug of bugs) results[tool].planted[bug] = await measure(tool, "planted.mjs", bug);
  }
  const servers = {};
  if (results.payloadof)
    for (const [name, file] of Object.entries(CORRECT_SERVERS)) servers[name] = await measure("payloadof", file);
  return blocksOf(results, servers);
}
