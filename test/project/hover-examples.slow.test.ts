import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compile } from "../support/compile.js";
import { root } from "../support/folder.js";

const read = (path) => readFileSync(join(root, path), "utf8");

/** What the examples take for granted. A name that an example declares hides the one here. */
const SETTING = `
import * as core from "payloadof";
import * as client from "payloadof/client";
import * as queried from "payloadof/query";
import type { RequestHandler } from "payloadof/server";
import type { Stubbing } from "payloadof/mock-server";
import "payloadof/vitest";

const byId = { params: { id: "number:int" }, meta: { auth: true } } as const;
const shop = {
  "GET:/users": { query: { "page?": "number", "cursor?": "string" }, payload_shape: "User[]" },
  "POST:/users": { headers: { authorization: "string" }, body: { name: "string" }, payload_shape: "User" },
  "GET:/users/:id": { ...byId, payload_shape: { user: "User" }, responses: { 404: { payload_shape: { message: "string" } } } },
  "PUT:/users/:id": { ...byId, body: { name: "string" }, payload_shape: "User" },
  "DELETE:/users/:id": { ...byId, status: 204 },
  "GET:/me": { cookies: { session: "string" }, payload_shape: "User" },
  "GET:/orders": { security: [{ token: [] }], status: 204 },
  config: { security_schemes: { token: { type: "http", scheme: "bearer" } }, serializers: { User: { id: "number", name: "string", email: "string", role: "string:enum{admin member}" } } },
} as const;
type Shop = typeof shop;

declare global {
  type User = core.SerializerOf<Shop, "User">;
  type AppContext = { user?: User };
  const contract: Shop, before: Shop, after: Shop, released: Shop;
  const users: Pick<Shop, "GET:/users" | "config">, orders: { "GET:/orders": { status: 204 } };
  const ada: User, find: (id: number) => User;
  const findUser: (token: string, scopes: readonly string[]) => User, sessions: Map<string, User>;
  const signIn: (username: string, password: string) => User | null;
  const value: unknown, values: unknown[], body: unknown, error: unknown, text: string, token: string, id: number;
  const api: client.Client<Shop>, typed: client.FetchOf<Shop>, stringify: client.Stringify;
  const headers: { authorization: string; "content-type": "application/json" };
  const result: { data: client.EventStream<number> };
  const handler: RequestHandler, mocked: Stubbing<Shop>, logger: Console;
  const app: import("fastify").FastifyInstance & Pick<import("express").Express, "use"> & Pick<import("koa"), "use">;
  const queries: queried.Queries<Shop>, queryClient: import("@tanstack/react-query").QueryClient;
  const query: { error: queried.QueryErrorOf<Shop, "GET:/users/:id"> | null };
  const getNextPageParam: () => string | undefined;
}
`;

const HOSTS = {
  "node:fs/promises": ["readFile", "writeFile"],
  "node:http": ["createServer"],
  "msw/node": ["setupServer"],
  "@tanstack/react-query": ["useQuery", "useInfiniteQuery", "useMutation", "skipToken"],
  vitest: ["expect", "afterEach"],
};

/** The module of each name that an example may use. The report lists each export in full once. */
function modulesByName() {
  const modules = new Map(Object.entries(HOSTS).flatMap(([host, names]) => names.map((name) => [name, host])));
  for (const section of read("api-report.txt").split("\n\n")) {
    for (const [, name] of section.matchAll(/^ {2}(?:type|class|function) (\w+)/gm)) {
      modules.set(name, section.split("\n")[0]);
    }
  }
  return [...modules];
}

test("every hover example compiles against the built package", async () => {
  const modules = modulesByName();
  const importsFor = (code) =>
    modules
      .filter(([name]) => new RegExp(`\\b${name}\\b`).test(code))
      .map(([name, module]) => `import { ${name} } from "${module}";`);
  const examples = readdirSync(join(root, "src"), { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) =>
      [...read(`src/${file}`).matchAll(/@example\n(.*?)\*\//gs)].map(([, comment], index) => {
        const code = comment.replace(/^ *\* ?/gm, "");
        return [file.replace(/\.ts$/, `-${index + 1}.ts`), `${importsFor(code).join("")}${code}`];
      }),
    );
  expect(examples.length).toBeGreaterThan(70);
  const { errors } = await compile(
    { "setting.ts": SETTING, ...Object.fromEntries(examples) },
    { options: { types: ["node"], moduleDetection: "force" } },
  );
  expect(errors.map(({ file, line, message }) => `${file}:${line} ${message.slice(0, 300)}`)).toEqual([]);
});
