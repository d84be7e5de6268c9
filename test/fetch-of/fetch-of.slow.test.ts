import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { expect, test } from "vitest";
import type { FetchOf, Stringify } from "../../src/client.js";
import { compile } from "../support/compile.js";
import { withCompiler, withEachCompiler } from "../support/compilers.js";

const cases = readFileSync(new URL("../../test-d/fetch-of.test-d.ts", import.meta.url), "utf8")
  .replace("../src/client.js", "payloadof/client")
  .replace("../src/core.js", "payloadof/core");

for (const [version, globals, options] of [
  ["5.9", "only the DOM's types", {}],
  ["5.9", "only Node's types", { lib: ["es2023"], types: ["node"], exactOptionalPropertyTypes: true }],
  ["6", "both", { types: ["node"] }],
  ["7", "only the DOM's types", { exactOptionalPropertyTypes: true }],
  ["7", "only Node's types", { lib: ["es2023"], types: ["node"] }],
]) {
  withCompiler(version, (compiler) => {
    test(`the type tests hold with ${globals}`, async () => {
      expect((await compile({ "cases.ts": cases }, { compiler, options })).errors).toEqual([]);
    });
  });
}

const MISTAKES = [
  ['typed("/v1/user/1")', "No route matches /v1/user/1"],
  ['typed("/users/1")', "The URL needs to start with '/v1/'"],
  ["typed(String())", "The URL needs to be a literal or a template string"],
  ['typed("/v1/users")', "/v1/users has no GET route: set method to POST"],
  ['typed("/v1/users/1", { method: "PUT" })', "/v1/users/1 has no PUT route: set method to GET or DELETE"],
  ['typed("/v1/users/x")', "'x' does not fit the path parameter 'id' in GET:/users/:id"],
  ['typed("/v1/users/1?pgae=1")', "Unknown query key 'pgae' in GET:/users/:id"],
  ['typed("/v1/search")', "Missing query key 'term' in GET:/search"],
  ['typed("/v1/me")', "GET:/me needs headers: pass a second argument"],
  ['typed("/v1/me", { headers: {} })', "Property 'Authorization' is missing"],
  [
    'typed("/v1/users", { method: "POST", body: stringify({ name: "", emial: "" }) })',
    "Unknown key 'emial' in the body",
  ],
  ['typed("/v1/users", { method: "POST", body: stringify({}) })', "Property 'name' is missing"],
];

withEachCompiler((compiler) => {
  test("names each mistake", async () => {
    const program = `import type { FetchOf, Stringify } from "payloadof/client";
    const contract = {
      "GET:/users/:id": { params: { id: "number" }, payload_shape: "string" },
      "DELETE:/users/:id": { status: 204 },
      "POST:/users": { body: { name: "string", "email?": "string" }, status: 204 },
      "GET:/search": { query: { term: "string" }, status: 204 },
      "GET:/me": { headers: { Authorization: "string" }, status: 204 },
    } as const;
    declare const typed: FetchOf<typeof contract, "/v1">;
    declare const stringify: Stringify;
    ${MISTAKES.map(([call]) => `${call};`).join("\n")}`;
    const { errors } = await compile({ "mistakes.ts": program }, { compiler });
    expect(errors.map(({ message }) => message)).toEqual(
      MISTAKES.map(([, sentence]) => expect.stringContaining(sentence)),
    );
    expect(errors.filter(({ message }) => message.includes("overload"))).toEqual([]);
  });
});

test("the casts talk to a real server", async () => {
  const contract = {
    "PUT:/users/:id": {
      query: { "notify?": "bool" },
      body: { name: "string" },
      payload_shape: { url: "string", name: "string" },
      responses: { 404: { payload_shape: { message: "string" } } },
    },
  } as const;
  const server = createServer(async (request, response) => {
    const body = await json(request);
    const isKnown = request.method === "PUT" && request.url.startsWith("/users/7");
    response
      .writeHead(isKnown ? 200 : 404)
      .end(JSON.stringify(isKnown ? { url: request.url, ...body } : { message: "Nobody" }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const port: number = server.address().port;
  const typed = fetch as FetchOf<typeof contract, `http://127.0.0.1:${number}`>;
  const stringify = JSON.stringify as Stringify;
  async function rename(id: number) {
    const response = await typed(`http://127.0.0.1:${port}/users/${id}?notify=true`, {
      method: "PUT",
      headers: { "content-type": "application/json" },
      body: stringify({ name: "Ada" }),
    });
    return response.status === 404 ? (await response.json()).message : response.json();
  }
  try {
    expect(await rename(7)).toEqual({ url: "/users/7?notify=true", name: "Ada" });
    expect(await rename(8)).toBe("Nobody");
  } finally {
    server.close();
  }
});
