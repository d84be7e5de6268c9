import { exec, spawnSync } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { toNodeListener } from "../../src/node.js";
import { verify as verifyInProcess } from "../../src/verify.js";
import { createFolder } from "../support/folder.js";
import { listen, serve } from "../support/http.js";
import { contract, createLibrary, TOKEN } from "./library.js";
import { hasPython, verify } from "./support.js";

const hasCurl = spawnSync("curl", ["--version"]).status === 0;
const signedIn = ["--header", `Authorization: ${TOKEN}`];

async function run(args, wrapper = []) {
  const library = createLibrary("query's enum", "leak");
  const url = await listen(toNodeListener(library.fetch));
  return { url, requests: library.requests, ...(await verify(contract, [url, ...args], wrapper)) };
}

test("the table and the JUnit file show each finding", async () => {
  const { status, stdout, stderr, folder, url, requests } = await run(["--deep", ...signedIn, "--junit", "a.xml"]);
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^failed +GET:\/books .*\n +invalid: with query.state as "not-listed"\. .* \(200\)\n +curl -i/m,
  );
  expect(stdout).toContain(`'${url}/books?state=not-listed'`);
  expect(stdout + stderr).toContain(`3 passed, 2 failed, 6 skipped; 2 findings in ${requests.length} requests`);
  expect(folder.read("a.xml")).toMatch(/failures="2".*<failure [^>]*>leak: .*password_hash.*curl -i/s);
  expect(stdout + stderr + folder.read("a.xml")).not.toContain("s3cret");
});

test("--json has the findings that --skip leaves", async () => {
  const { status, stdout } = await run(["--deep", ...signedIn, "--json", "--skip", "invalid", "--skip", "paging"]);
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({ ok: false, findings: [{ check: "leak", route: "GET:/books/:id" }] });
});

test("--max-requests ends the run with a note", async () => {
  const { status, stdout, requests } = await run(["--deep", ...signedIn, "--skip", "leak", "--max-requests", "9"]);
  expect([status, requests.length]).toEqual([0, 9]);
  expect(stdout).toMatch(/^note +The limit of 9 requests is reached/m);
});

test.each([[[]], [["--deep"]]])("refused credentials exit with 2, given %j", async (args) => {
  const { status, stdout, stderr } = await run([...args, "--header", "Authorization: Bearer expired"]);
  expect(status).toBe(2);
  expect(stdout + stderr).toContain("the credentials are wrong or have expired");
});

test("a check that doesn't exist is a usage error", async () => {
  const { status, stderr, requests } = await run(["--deep", "--skip", "laek"]);
  expect([status, requests]).toEqual([2, []]);
  expect(stderr).toContain("Did you mean 'leak'?");
});

test.skipIf(!hasPython)("a terminal counts the requests", async () => {
  const terminal = ["python3", "-c", "import pty, sys; pty.spawn(sys.argv[1:])"];
  expect((await run(["--deep", "--route", "/health"], terminal)).stdout).toContain("[request 1] GET:/health");
});

const text = { text: "string" };

test.skipIf(!hasCurl).each([
  ["a query", "GET", { query: { "filter?": text }, style: "brackets" }],
  ["a header", "GET", { headers: text }],
  ["JSON", "POST", { body: text }],
  ["a form", "POST", { body: text, body_type: "application/x-www-form-urlencoded" }],
  ["multipart", "POST", { body: { ...text, photo: "file" } }],
])("the real curl repeats a finding in %s", async (_, method, parts) => {
  const carried = ({ url, headers, body }) => `${url} ${headers.text} ${body}`;
  const { url, requests } = await serve((response, seen) => {
    const status = /'|%27/.test(carried(seen).replace(/name="photo".*/s, "")) ? 500 : 204;
    response.writeHead(seen.headers.authorization === TOKEN ? status : 401).end();
  });
  const key = `${method}:/notes`;
  const options = { baseUrl: url, headers: { authorization: TOKEN }, deep: true, unsafe: true, route: [key] };
  const { findings } = await verifyInProcess({ [key]: { ...parts, status: 204 } }, { ...options, skip: ["invalid"] });
  expect(findings).toMatchObject([{ status: 500, varied: expect.stringContaining("quotes") }]);

  const sent = requests.splice(0);
  const line = findings[0].curl.replace("[hidden]", TOKEN);
  const env = { PATH: process.env.PATH };
  const { stdout } = await promisify(exec)(line, { cwd: createFolder({ FILE: "a" }).dir, env });
  expect(stdout).toMatch(/^HTTP\/1.1 500/);
  // A multipart form has curl's own boundary, and the user's own file.
  if (parts.body?.photo) expect(`${requests[0].body}`).toContain(`\r\nx'"\\(%[<*&\r\n`);
  else expect(sent.map(carried)).toContain(carried(requests[0]));
});
