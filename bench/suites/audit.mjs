import { appendFileSync, statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { mock } from "../../dist/index.js";
import { interleave, runNode } from "../toolkit/processes.mjs";
import { scratchFile } from "../toolkit/scratch.mjs";
import { count, duration, size, table } from "../toolkit/tables.mjs";
import { contract as workloads } from "../validate/contract.mjs";

export const libraries = ["payloadof"];

const cli = new URL("../../dist/cli.js", import.meta.url);
const contract = {
  config: workloads.config,
  "GET:/users/:id": { params: { id: "number:int" }, payload_shape: "User" },
  "POST:/users": { body: "User", status: 201, payload_shape: "User" },
};
const BATCH = 1000;
const HEADERS = { "Content-Type": "application/json" };

/** Ends the output with what the process used. The suite reads the verdict from the report, so the status is reset. */
const METER = `process.on("exit", () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  console.log(JSON.stringify({ memory: maxRSS * 1024, cpu: (userCPUTime + systemCPUTime) / 1000 }));
  process.exitCode = 0;
});`;
const PARSE_ONLY = `import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
let calls = 0;
for await (const line of createInterface({ input: createReadStream(process.argv[2]) })) if (JSON.parse(line)) calls++;
console.log(JSON.stringify({ calls, failed: 0 }));`;

function writeLog(lines, isWrong) {
  const users = Array.from({ length: BATCH }, (_, seed) => mock(contract, "User", { seed }));
  const file = scratchFile(`${lines}-${isWrong}.ndjson`, "");
  for (let start = 0; start < lines; start += BATCH) {
    const calls = users.map((user, index) => ({
      ...(index % 2
        ? { method: "POST", url: "/users", body: user, status: 201 }
        : { method: "GET", url: `/users/${start + index}`, status: 200 }),
      headers: HEADERS,
      payload_headers: HEADERS,
      payload: isWrong ? { ...user, age: `${user.age}` } : user,
    }));
    appendFileSync(file, calls.map((call) => `${JSON.stringify(call)}\n`).join(""));
  }
  return { file, lines, failures: isWrong ? lines : 0 };
}

export async function run({ quick }) {
  const lines = quick ? 100_000 : 1_000_000;
  const meter = pathToFileURL(scratchFile("meter.mjs", METER)).href;
  const audit = [cli, "audit", "--json", "--contract", scratchFile("audited.json", JSON.stringify(contract))];
  const sound = writeLog(lines, false);
  const runs = {
    "A short sound log": { command: audit, ...writeLog(lines / 10, false) },
    "A sound log": { command: audit, ...sound },
    "A wrong log": { command: audit, ...writeLog(lines, true) },
    "Parsing alone": { command: [scratchFile("parse-only.mjs", PARSE_ONLY)], ...sound },
  };

  const results = await interleave(Object.keys(runs), quick ? 1 : 3, async (name) => {
    const { command, file, lines, failures } = runs[name];
    const start = performance.now();
    const output = (await runNode("--import", meter, ...command, file)).trim();
    const time = performance.now() - start;
    const lastLineAt = output.lastIndexOf("\n");
    const { calls, failed } = JSON.parse(output.slice(0, lastLineAt));
    if (calls !== lines || failed !== failures) throw new Error(`${name}: ${failed} of ${calls} calls failed`);
    return { time, ...JSON.parse(output.slice(lastLineAt)) };
  });
  const rows = Object.entries(runs).map(([name, { file, lines }]) => {
    const { time, cpu, memory } = results[name];
    return [name, count(lines), size(statSync(file).size), duration(time), duration(cpu), size(memory)];
  });
  return [table(["Work", "Lines", "File", "Time", "CPU time", "Peak memory"], rows)];
}
