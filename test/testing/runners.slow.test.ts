// @module-tag long
import { describe, expect, onTestFinished, test } from "vitest";
import { startMockServer } from "../../src/node.js";
import { createProject } from "./project.js";

const contract = {
  "GET:/users/:id": { payload_shape: { id: "number:int", email: "string:email" } },
  "GET:/cats": { payload_shape: "string[]" },
  "DELETE:/cats": { status: 204 },
};

const HEADS = {
  vitest: `import { test, expect, vi as runner } from "vitest";
    import { mock } from "payloadof";
    import { expectFullCompliance, mockEndpoint, resetEndpointMocks } from "payloadof/vitest";
    import contract from "./api-contract.json";`,
  jest: `const runner = jest;
    const { mock } = require("payloadof");
    const { expectFullCompliance, mockEndpoint, resetEndpointMocks } = require("payloadof/jest");
    const contract = require("./api-contract.json");`,
};

const SETTINGS = {
  vitest: {
    "vitest.config.mjs": `const projects = [
      { test: { name: "forks", pool: "forks", include: ["{cats,users}.test.js"] } },
      { test: { name: "threads", pool: "threads", include: ["delete.test.js"] } },
    ];
    export default { test: { globalSetup: "teardown.mjs", projects } };`,
    "teardown.mjs": `import { expectFullCompliance } from "payloadof/vitest";
      export function teardown() { expectFullCompliance(); console.log("All covered"); }`,
  },
  jest: {
    "package.json": { jest: { globalTeardown: "./teardown.js" } },
    "teardown.js": `const { expectFullCompliance } = require("payloadof/jest");
      module.exports = () => { expectFullCompliance(); console.log("All covered"); };`,
  },
};

const suite = (head) => ({
  "api-contract.json": contract,
  "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./*"] } } },
  "ping.ts": `export const ping = { payload_shape: "bool" } as const;`,
  "module.ts": `import { ping } from "@/ping"; export default { "GET:/ping": ping } as const;`,
  "promised.ts": "export default Promise.resolve({});",
  "users.test.js": `/** @jest-${"environment"} ${head === HEADS.jest ? "jsdom" : "node"} */
    ${head}
    test("users", async () => {
      runner.useFakeTimers({ now: 0 });
      expect(mock(contract, "GET:/users/:id")).toPassCompliance("get", "/users/7");
      expect(() => expect({ id: "7" }).toPassCompliance("GET:/users/:id")).toThrow('id: Expected');
      resetEndpointMocks();
      await mockEndpoint("get", "/users/:id", { email: "ada@example.com" });
      await expect(mockEndpoint("get", "/dogs", {})).rejects.toThrow("/dogs");
    });`,
  "cats.test.js": `${head}
    test("cats", async () => {
      expect(true).toPassCompliance("GET:/ping", { contract: "module.ts" });
      expect(() => expect(true).toPassCompliance("GET:/ping", { contract: "promised.ts" })).toThrow("got a promise");
      await expect(Promise.resolve(mock(contract, "GET:/cats"))).resolves.toPassCompliance("GET:/cats");
    });`,
  "delete.test.js": `${head}
    test("delete", () => {
      expect([1]).not.toPassCompliance("delete", "/cats");
      if (!process.env.PARTIAL) expect({}).toPassCompliance("delete", "/cats");
    });`,
});

/** Covers the route that an expression names, then prints what is missing at that moment. */
const reporting = (head, route) => `${head}
  test("report", () => {
    expect(mock(contract, ${route})).toPassCompliance(${route});
    try { expectFullCompliance(); } catch (error) { console.log("missing", error.message.match(/\\S+:\\/\\S+/g).join()); }
  });`;

describe.each([
  ["vitest", ["run", "--maxWorkers=3"], ["run", "--maxWorkers=1", "--no-isolate"]],
  ["jest", ["--maxWorkers=3", "--no-cache"], ["--runInBand"]],
])("%s", (runner, parallel, serial) => {
  test("coverage adds up across files and workers, but not across two runs at once", async () => {
    const server = await startMockServer(contract, { port: 0 });
    onTestFinished(() => server.close());
    const project = createProject({ ...suite(HEADS[runner]), ...SETTINGS[runner] });
    const env = { API_CONTRACT_PORT: new URL(server.url).port };
    const [full, partial] = await Promise.all([
      project.start(runner, parallel, env).done,
      project.start(runner, serial, { ...env, PARTIAL: "1" }).done,
    ]);
    expect(full.output).toContain("All covered");
    expect(full.code, full.output).toBe(0);
    expect(partial.output).toMatch(/Tests:? +3 passed/);
    expect(partial.output).toMatch(/covers 1 of 3 routes:\s+DELETE:\/cats\n/);
    expect(partial.code).toBe(1);
    expect(await (await fetch(`${server.url}/users/1`)).json()).toMatchObject({ email: "ada@example.com" });
    await project.expectNoLitter();
  });
});

test.each([
  ["vitest", ["--watch", "--pool=forks"], /Waiting for file changes/],
  ["jest", ["--watchAll", "--no-watchman"], /Ran all test suites/],
  ["jest", ["--watchAll", "--no-watchman", "--runInBand"], /Ran all test suites/],
])("%s %j starts each re-run afresh, with no configuration", async (runner, args, finished) => {
  const project = createProject({
    "api-contract.json": contract,
    "one.test.js": reporting(HEADS[runner], '"GET:/cats"'),
    ...(runner === "vitest" && { "vitest.config.mjs": "export default {};" }),
  });
  const watcher = project.start(runner, args);
  expect(await watcher.until(finished)).toContain("missing GET:/users/:id,DELETE:/cats");
  project.write("one.test.js", reporting(HEADS[runner], '"GET:/users/:id"'));
  expect(await watcher.until(/missing \S+\n/)).toContain("missing GET:/cats,DELETE:/cats");
  expect(project.litter()).toHaveLength(1);
  await watcher.stop();
  await project.expectNoLitter();
});

test("a vitest re-run starts afresh even if its first file does not import the matchers", async () => {
  const project = createProject({
    "api-contract.json": contract,
    "vitest.config.mjs": `const projects = ["plain", "report"].map((name, groupOrder) => (
      { test: { name, pool: "threads", include: [name + ".test.js"], sequence: { groupOrder } } }));
      export default { test: { projects } };`,
    "route.js": `export default "GET:/cats";`,
    "plain.test.js": `import { test, expect } from "vitest"; import route from "./route.js";
      test("plain", () => expect(route).toMatch("GET"));`,
    "report.test.js": reporting(`import route from "./route.js"; ${HEADS.vitest}`, "route"),
  });
  const watcher = project.start("vitest", ["--watch"]);
  expect(await watcher.until(/Waiting for file changes/)).toContain("missing GET:/users/:id,DELETE:/cats");
  project.write("route.js", `export default "GET:/users/:id";`);
  expect(await watcher.until(/missing \S+\n/)).toContain("missing GET:/cats,DELETE:/cats");
});

test("Jest needs no globals, and keeps the coverage of a worker that it replaces", async () => {
  const head = `const { test, expect, jest } = require("@jest/globals"); ${HEADS.jest}`;
  const project = createProject({
    "api-contract.json": contract,
    "cats.test.js": reporting(head, '"GET:/cats"'),
    "users.test.js": reporting(head, '"GET:/users/:id"'),
  });
  const args = ["--injectGlobals=false", "--maxWorkers=1", "--workerIdleMemoryLimit=1KB"];
  const { code, output } = await project.start("jest", args).done;
  expect(output).toContain("missing DELETE:/cats\n");
  expect(code).toBe(0);
});
