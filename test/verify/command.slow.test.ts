import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { toJunit } from "../../src/verify/junit.js";
import { json } from "../support/http.js";
import { hasPython, outcomesOf, serveRoutes, verify } from "./support.js";

const contract = {
  "GET:/users": { payload_shape: "User[]" },
  "GET:/users/:id": { payload_shape: "User" },
  "GET:/me": { payload_shape: "User" },
  "DELETE:/users/:id": { status: 204 },
  config: { serializers: { User: { id: "number:int", name: "string" } } },
};

/** Reads a report with a real XML parser. */
function parseJunit(input) {
  const program = `import sys, json, xml.etree.ElementTree as tree
suite = tree.parse(sys.stdin.buffer).getroot()[0]
print(json.dumps([suite.attrib, [[case.get("name")] + [[inner.tag, inner.get("message"), inner.text] for inner in case] for case in suite]]))`;
  return JSON.parse(spawnSync("python3", ["-c", program], { input }).stdout);
}

test.runIf(hasPython)("checks a Python server, and prints a table and JUnit XML", async () => {
  const python = spawn("python3", [fileURLToPath(new URL("server.py", import.meta.url))]);
  onTestFinished(() => void python.kill());
  const port = Number.parseInt(`${(await once(python.stdout, "data"))[0]}`, 10);
  const { status, stdout, stderr, folder } = await verify(contract, [
    `http://127.0.0.1:${port}/api/`,
    "--junit",
    "out/a.xml",
  ]);
  expect([status, stderr]).toEqual([1, "1 passed, 1 failed, 2 skipped\n"]);
  expect(stdout.replace(/ +\d+ ms/g, "").split("\n")).toEqual([
    "passed   GET:/users         200  /users",
    "failed   GET:/users/:id     200  /users/7",
    "         The answer breaks the contract",
    '         payload.id: Expected a safe integer, got "7"',
    "skipped  GET:/me            401  /me",
    "         Answered 401, so its 200 was never seen. Pass credentials with --header 'Authorization: …'",
    "skipped  DELETE:/users/:id",
    "         DELETE may change data. Pass --unsafe to send it",
    "",
  ]);
  const [totals, cases] = parseJunit(folder.read("out/a.xml"));
  expect(totals).toMatchObject({ tests: "4", failures: "1", skipped: "2" });
  expect(cases.map(([, inner]) => inner?.[0])).toEqual([undefined, "failure", "skipped", "skipped"]);
});

test.runIf(hasPython)("any text stays text in JUnit XML", () => {
  const text = '<a b="&amp;">]]>\n😀\0\x1b\ud800\uffff';
  const spelt = '<a b="&amp;">]]>\n😀\\u0000\\u001b\\ud800\\uffff';
  const xml = toJunit([
    { route: text, result: "failed", reason: text, issues: [{ path: [], code: "type", message: text }] },
  ]);
  expect(parseJunit(xml)[1]).toEqual([[spelt, ["failure", spelt, spelt]]]);
});

test.runIf(hasPython && process.platform !== "win32")(
  "a terminal gets progress, which is then cleared, and colour",
  async () => {
    const { url } = await serveRoutes({ "/users": json([]) });
    const { stdout } = await verify(contract, [url], ["python3", "-c", "import pty, sys; pty.spawn(sys.argv[1:])"]);
    expect(stdout).toContain("\r\x1b[K[1/4] GET:/users\r");
    expect(stdout).toContain("[4/4] DELETE:/users/:id\r\x1b[K\x1b[32mpassed");
  },
);

test("no output holds a header's value, even one that the server echoes", async () => {
  const token = `s3cret${"Xy".repeat(30)}`;
  const echo = json({ whole: `Bearer ${token}`, inside: `No such token: ${token}`, cookie: "c00kie", [token]: "\x9b" });
  const { url } = await serveRoutes({ "/": echo });
  const echoing = { "GET:/": { payload_shape: { whole: "number", inside: "number", cookie: "number" } } };
  const args = [url, "--header", `Authorization: Bearer ${token}`, "--header", "Cookie: a=c00kie; b=2", "--strict"];
  for (const format of [[], ["--json"]]) {
    const { status, stdout, stderr, folder } = await verify(echoing, [...args, ...format, "--junit", "a.xml"]);
    expect([status, stdout.includes("[hidden]")]).toEqual([1, true]);
    expect(stdout + stderr + folder.read("a.xml")).not.toMatch(/s3cret|c00kie|\x9b/);
  }
});

test("no output holds a secret parameter, even one that the server echoes", async () => {
  const { url } = await serveRoutes({ "/reset/hunter2": json({ echo: "Bad: hunter2, hunter3" }) });
  const resets = {
    "GET:/reset/:token": { query: { k: "string", page: "number" }, payload_shape: { echo: "number" } },
    config: { security_schemes: { key: { type: "apiKey", in: "query", name: "k" } } },
  };
  const params = ["token=hunter2", "k=hunter3", "page=2"].flatMap((param) => ["--param", param]);
  for (const format of [[], ["--json"]]) {
    const { stdout, stderr, folder } = await verify(resets, [url, ...params, ...format, "--junit", "a.xml"]);
    expect(stdout).toContain("/reset/[hidden]?k=[hidden]&page=2");
    expect(stdout).toContain("Bad: [hidden], [hidden]");
    expect(stdout + stderr + folder.read("a.xml")).not.toContain("hunter");
  }
});

test("says so when nothing was exercised, and exits with 2", async () => {
  const { status, stderr, report } = await outcomesOf(contract, {});
  expect([status, stderr]).toEqual([2, "No route was exercised, so nothing was verified\n"]);
  expect(report).toMatchObject({ ok: false, passed: 0, failed: 0, skipped: 4 });
});

test("a server that is not there ends the run", async () => {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  await once(server.close(), "close");
  const stderr = `error: Cannot reach ${url} (ECONNREFUSED). Check the URL, and that the server is running\n`;
  expect(await verify(contract, [`${url}?key=s3cret`])).toMatchObject({ status: 2, stdout: "", stderr });
});

test.each([
  [["URL", "--header", "Bearer s3cret"], "--header number 1 needs the form"],
  [["URL", "--header", "A: s3cret\nB: 1"], "on one line"],
  [["URL", "--header", "A:", "s3cret"], "too many arguments"],
  [["URL", "--param", "idd=1"], "Did you mean 'id'?"],
  [["URL", "--route", "GET:/user"], "Did you mean 'GET:/users'?"],
  [["URL", "--timeout", "0"], "--timeout takes milliseconds"],
  [["s3cret"], "needs to be like http://"],
  [["CREDENTIALS"], "cannot hold credentials"],
])("%j is wrong usage", async (args, message) => {
  const { url, requests } = await serveRoutes({});
  const urls = { URL: url, CREDENTIALS: url.replace("//", "//me:s3cret@") };
  const { status, stderr } = await verify(
    contract,
    args.map((arg) => urls[arg] ?? arg),
  );
  expect([status, requests]).toEqual([2, []]);
  expect(stderr).toContain(message);
  expect(stderr).not.toContain("s3cret");
});
