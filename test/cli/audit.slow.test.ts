import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { call, contract, pet } from "../audit/run.js";
import { createFolder } from "../support/folder.js";
import { json, serve } from "../support/http.js";
import { cli, node, payloadof, start } from "./run.js";

const logOf = (...calls) => calls.map((each) => `${JSON.stringify(each)}\n`).join("");
const project = (files = {}) => createFolder({ "api-contract.json": contract, ...files });

test("prints each cause, the coverage and the unknown routes, and writes JUnit", () => {
  const wrong = call({ payload: { ...pet, id: "<\u001b>" } });
  const folder = project({ "a.ndjson": logOf(call(), wrong, call({ url: "/toys" })) });
  const input = logOf(wrong, call({ url: "/pets", payload: [] }));
  const { status, stdout, stderr } = payloadof(folder, "audit a.ndjson - --junit out.xml --min-coverage 80", { input });
  expect(status).toBe(1);
  expect(stdout).toBe(`a.ndjson:2: error: GET:/pets/:id answered 200 against the contract
  payload.id: Expected a safe integer, got "<\\u001b>"
  2 calls, first at /pets/1

pass  GET:/pets         200 ×1
FAIL  GET:/pets/:id     200 ×1  404 ×0
none  POST:/pets        201 ×0
none  DELETE:/pets/:id  204 ×0

Not in the contract:
  GET /toys (1 call, first at a.ndjson:3)

`);
  expect(stderr).toContain("Covered 2 of 4 routes (50%) and 2 of 5 statuses (40%)\n2 calls break the contract\n");
  expect(folder.read("out.xml")).toMatch(/tests="5" failures="2" errors="0" skipped="2".*&#60;.*name="coverage"/s);
});

test.each([
  ["a.ndjson", 0, "Judged 1 call"],
  ["empty", 2, "Saw no call"],
  ["a.ndjson no.har", 2, "no.har: error: No such file"],
  [".", 2, "This is a directory"],
  ["", 2, "Name a HAR"],
  ["a.ndjson --port 0", 2, "add --proxy"],
  ["a.ndjson --junit a.ndjson", 2, "would overwrite"],
  ["--proxy http://127.0.0.1:1 --port 0 -- no-such-program", 2, "Cannot run 'no-such-program'"],
])("`audit --json %s` exits with %i", (args, expected, message) => {
  const folder = project({ "a.ndjson": logOf(call()), empty: "" });
  const { status, stdout } = payloadof(folder, `audit --json ${args}`);
  expect([status, JSON.parse(stdout).ok]).toEqual([expected, !expected]);
  expect(payloadof(folder, `audit ${args}`).stderr).toContain(message);
});

test("--min-coverage is a percentage", () => {
  expect(payloadof(project(), "audit a --min-coverage 101")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("0 to 100"),
  });
});

test("a log that is larger than the heap is read", { tags: "long" }, () => {
  const folder = project({ "a.ndjson": logOf(call({ payload: { id: "", name: "x".repeat(5000) } })).repeat(20_000) });
  const { stdout } = node(folder, ["--max-old-space-size=48", cli, "audit", "a.ndjson", "--json"]);
  expect(JSON.parse(stdout).violations).toMatchObject([{ count: 20_000 }]);
});

describe("--proxy", () => {
  const CALL = 'await (await fetch(process.env.API_CONTRACT_PROXY + "/pets/1")).text();';

  async function auditing(answer, script, flags = [], args = []) {
    const { url } = await serve(answer);
    const command = [process.execPath, "--input-type=module", "-e", script, "--", ...args];
    const words = [cli, "audit", "--proxy", `${url}/base`, "--port", "0", ...flags, "--", ...command];
    const child = spawn(process.execPath, words, {
      cwd: project().dir,
      env: { ...process.env, API_CONTRACT_PATH: "" },
    });
    onTestFinished(() => void child.kill());
    return child;
  }

  async function resultOf(child) {
    const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]);
    return { stdout, stderr, status };
  }

  test("passes the command its words as they are, and its output on", async () => {
    const args = ["$HOME; *", "-c", "--json", "--help"];
    const child = await auditing(json(pet), `${CALL} console.log(process.argv.slice(1).join("|"))`, [], args);
    const { status, stdout } = await resultOf(child);
    expect([status, stdout.split("\n")[0]]).toEqual([0, args.join("|")]);
  });

  test("fails on a wrong answer, and keeps the JSON apart from the command's output", async () => {
    const zipped = (response) =>
      response
        .writeHead(200, { "content-type": "application/json", "content-encoding": "gzip" })
        .end(gzipSync('{"id":1}'));
    const { status, stdout, stderr } = await resultOf(
      await auditing(zipped, `${CALL} console.log("noise")`, ["--json"]),
    );
    expect([status, stderr]).toEqual([1, expect.stringContaining("noise")]);
    expect(JSON.parse(stdout)).toMatchObject({
      violations: [{ request: 1, path: ["payload", "name"] }],
      command: { status: 0 },
    });
  });

  test.each([
    [`${CALL} process.exitCode = 7`, 1, "The command exited with 7"],
    ["", 2, "Saw no call"],
  ])("fails after %j", async (script, status, message) => {
    expect(await resultOf(await auditing(json(pet), script))).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
  });

  test("passes a signal on, and still reports", async () => {
    const child = await auditing(json(pet), `${CALL} console.log("ready"); setInterval(() => {}, 1000)`);
    await once(child.stdout, "readable");
    child.kill("SIGTERM");
    const { status, stderr } = await resultOf(child);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/Judged 1 call.*ended by SIGTERM/s)]);
  });

  test("with no command, judges until it is stopped", async () => {
    const running = start(project(), `audit --proxy ${(await serve(json(pet))).url} --port 0`);
    await expect.poll(() => running.stderr, { timeout: 20_000 }).toContain("Recording at");
    await (await fetch(`${/http:\/\/[\d.]+:\d+/.exec(running.stderr)[0]}/pets/1`)).text();
    running.child.kill("SIGINT");
    expect([(await once(running.child, "close"))[0], running.stderr]).toEqual([
      0,
      expect.stringContaining("Judged 1 call"),
    ]);
  });
});
