import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { clientProgram } from "../../bench/client/programs.mjs";
import { baseOptions, compile, literal, SAME } from "../support/compile.js";
import { compileProject } from "../support/compile-project.js";
import { withCompiler, withEachCompiler } from "../support/compilers.js";
import { openEditor } from "../support/editor.js";
import { root } from "../support/folder.js";

const HEADER = `import { createClient, type FetchOf, type ResultOf, type Stringify } from "payloadof/client";
export const contract = {
  "GET:/nodes/:id": { params: { id: "number" }, payload_shape: "Node", payload_headers: { "X-Age": "number" } },
  "GET:/nodes": { query: { "page?": "number" }, payload_shape: "Node[]", responses: { "4XX": "string" }, meta: { auth: true } },
  "POST:/users": { headers: { "X-Key": "string" }, body: { name: "string", "email?": "string" }, status: 204 },
  "GET:/events": { payload_type: "text/event-stream", payload_shape: { at: "datetime" } },
  "PUT:/file": { body: { image: "file" }, payload_shape: { id: "string" } },
  config: { serializers: { Node: { next: "Node|null" } } },
} as const;
export const api = createClient(contract, { headers: { "x-key": "key" } });
`;

const editor = openEditor();
const app = mkdtempSync(join(tmpdir(), "payloadof-client-"));
afterAll(() => {
  editor.close();
  rmSync(app, { recursive: true });
});

test("route keys and inputs complete", { tags: "long" }, () => {
  const routes = ["GET:/events", "GET:/nodes", "GET:/nodes/:id", "POST:/users", "PUT:/file"];
  for (const call of ['api("¦")', 'api("GET:/no¦")', 'api("GET:/no¦", { params: { id: 1 } })']) {
    expect(editor.completions(HEADER + call).sort()).toEqual(routes);
  }
  expect(editor.completions(`${HEADER}api("POST:/users", { body: { ¦ } })`).sort()).toEqual(["email", "name"]);
  expect(editor.completions(`${HEADER}api("GET:/nodes/:id", { params: { ¦ } })`)).toEqual(["id"]);
});

withCompiler("5.9", (compiler) => {
  test("a half-typed key does not evaluate every route", async () => {
    const program = `${clientProgram({ used: 0 })}\napi("GET:/api/v1/thi");\napi("GET:/api/v1/thi", { params: { id: "" } });`;
    const { errors, instantiations } = await compile({ "api.ts": program }, { compiler });
    expect(errors.map(({ message }) => message.slice(0, 6))).toEqual(["TS2345", "TS2345"]);
    // A right call takes 11,000, and the inputs of all the routes would add 62,000.
    expect(instantiations).toBeLessThan(20_000);
    expect(editor.completions(program.replace('thi"', 'thi¦"'))).toHaveLength(1000);
  });
});

const USES = `${HEADER}${SAME}
const found = await api("GET:/nodes/:id", { params: { id: 1 }, signal: undefined, init: { credentials: "include" } });
if (found.ok) {
  const next = found.data.next?.next;
  same<Same<typeof next, typeof found.data | null | undefined>>();
  same<Same<(typeof found.headers)["X-Age"], number>>();
  same<Same<typeof found.response, Response>>();
} else {
  same<Same<typeof found.error, unknown>>();
  found.status === 500;
}
const events = await api("GET:/events", { headers: new Headers(), query: undefined });
if (events.ok) for await (const event of events.data) same<Same<typeof event, { at: string }>>();
api("PUT:/file", { body: { image: new Blob([]) } });
api("POST:/users", { body: { name: "a" } });
// @ts-expect-error
api("POST:/users", { body: { name: "a", emial: "x" } });
// @ts-expect-error
api("GET:/nodes", { query: { page: 1, pgae: 1 } });
// @ts-expect-error
api("PUT:/file", { body: { image: "text" } });
// @ts-expect-error
createClient(contract)("POST:/users", { body: { name: "a" } });
createClient(contract, { fetch, middleware: [(request, next, { meta }) => (meta?.auth ? next(request) : new Response())] });`;

const NODE = { lib: ["es2023"], types: ["node"] };

for (const [version, options] of [
  ["5.9", { exactOptionalPropertyTypes: true }],
  ["5.9", NODE],
  ["6", { types: ["node"] }],
  ["7", {}],
  ["7", { ...NODE, exactOptionalPropertyTypes: true }],
]) {
  withCompiler(version, (compiler) => {
    test(`calls are typed with ${JSON.stringify(options)}`, async () => {
      // TypeScript 7 is quick enough to check the declarations as well, where a missing global would otherwise be `any`.
      const settings = { compiler, options: { ...options, skipLibCheck: version !== "7" } };
      expect((await compile({ "uses.ts": USES }, settings)).errors).toEqual([]);
    });
  });
}

const EXPORTS = `${HEADER}
export const getNode = (id: number) => api("GET:/nodes/:id", { params: { id } });
// The compiler prints a type that refers to itself only so deep, and the annotation saves it from having to.
export const getWhole = (id: number): Promise<ResultOf<typeof contract, "GET:/nodes/:id">> => getNode(id);
export const listNodes = async () => await api("GET:/nodes");
export const watch = () => api("GET:/events");
export async function upload(image: Blob) {
  const result = await api("PUT:/file", { body: { image } });
  return result.ok ? result.data : result;
}
export const call = <Route extends "GET:/nodes" | "GET:/events">(...args: Parameters<typeof api<Route>>) => api(...args);
export const typed = fetch as FetchOf<typeof contract, "">;
export const fetchNode = (id: number) => typed(\`/nodes/\${id}\`);
export const fetchNodes = async () => await typed("/nodes", { method: "GET" });
export const body = (JSON.stringify as Stringify)({ name: "a" });`;

const CONSUMER = `import { api, fetchNode, getNode, getWhole } from "./out/exports.js"; ${SAME}
const inferred = await getNode(1);
if (inferred.ok) same<Same<keyof typeof inferred.data, "next">>();
const found = await getWhole(1);
if (found.ok) same<Same<keyof NonNullable<NonNullable<typeof found.data.next>["next"]>, "next">>();
const fetched = await fetchNode(1);
if (fetched.ok) same<Same<keyof Awaited<ReturnType<typeof fetched.json>>, "next">>();
// @ts-expect-error
api("POST:/users", { body: { name: "a", emial: "x" } });`;

function largeExports() {
  const range = (length) => Array.from({ length }, (_, index) => index);
  const serializers = range(400).map((index) => [
    `Model${index}`,
    { id: "string", next: `Model${(index + 1) % 400}|null`, all: `Model${(index * 7) % 400}[]` },
  ]);
  const routes = range(1000).map((index) => [`GET:/things${index}/:id`, { payload_shape: `Model${index % 400}` }]);
  const contract = { ...Object.fromEntries(routes), config: { serializers: Object.fromEntries(serializers) } };
  return `import { createClient, type FetchOf, type ResultOf } from "payloadof/client";
    export const contract = ${literal(contract)} as const;
    export const api = createClient(contract);
    export const typed = fetch as FetchOf<typeof contract>;
    export const get = (id: string): Promise<ResultOf<typeof contract, "GET:/things999/:id">> =>
      api("GET:/things999/:id", { params: { id } });`;
}

withEachCompiler((compiler) => {
  test("emits declarations against an installed copy", async () => {
    for (const name of ["dist", "package.json"]) {
      cpSync(join(root, name), join(app, "node_modules/payloadof", name), { recursive: true });
    }
    const errorsOfBuilding = async (files, options) => {
      const config = { compilerOptions: { ...baseOptions, ...options }, files: Object.keys(files) };
      const all = { ...files, "package.json": '{ "type": "module" }', "tsconfig.json": JSON.stringify(config) };
      for (const [name, text] of Object.entries(all)) writeFileSync(join(app, name), text);
      return (await compileProject(app, compiler)).errors;
    };
    rmSync(join(app, "out"), { recursive: true, force: true });
    const emit = { noEmit: false, noErrorTruncation: false, composite: true, outDir: "out" };
    expect(await errorsOfBuilding({ "exports.ts": EXPORTS, "large.ts": largeExports() }, emit)).toEqual([]);
    expect(readFileSync(join(app, "out/exports.d.ts"), "utf8")).not.toMatch(/node_modules|payloadof\/dist/);
    expect(await errorsOfBuilding({ "consumer.ts": CONSUMER }, {})).toEqual([]);
  });
});
