// What may be sent is wider than what is received. Each case is one line of one program, which each compiler checks once.
import { describe, expect, test } from "vitest";
import { formatNamed, formats } from "../../src/formats/table.js";
import { compileLines, SAME } from "../support/compile.js";
import { withCompiler } from "../support/compilers.js";
import { openEditor } from "../support/editor.js";

const DATETIMES = [
  ...Object.keys(formats).filter((name) => formats[name].type === "datetime"),
  ...["iso8601", "RFC3339", "rfcrfc3339", "rfcrfc3339_nano", "rfc3339nano", "unix_date", "ruby", "timestamp"],
];

const HEADER = `import type { BodyOf, ParamsOf, PayloadOf } from "payloadof";
import { type CallInputOf, createClient, type FetchOf, type InputOf, type Stringify } from "payloadof/client";
import { createMockHandler } from "payloadof/mock-server";
import { createHandler, type Handlers, type RouteHandler } from "payloadof/server";
${SAME}
const contract = {
  "POST:/posts": { body: "Post", payload_shape: "Post", responses: { 409: "Post" } },
  "PUT:/deep": { body: { "...": "Post:partial", grid: "datetime[][]", list: [{ at: "datetime|null" }], map: { "[string]": "datetime" }, long: { $shape: "datetime", nullable: true } }, status: 204 },
  "GET:/days/:day/:id": { params: { day: "datetime" }, query: { "ids?": "number[]", "since?": "datetime" }, cookies: { seen: "datetime" }, status: 204 },
  "GET:/stamped": { headers: { "X-At": "datetime" }, status: 204, payload_headers: { "X-At": "datetime", "X-Maybe?": "string", "X-List": "string[]", "Set-Cookie": "string" } },
  "GET:/plain/:id": { payload_shape: "datetime" },
  "PUT:/day": { body: { day: "date" }, status: 204 },
  "PUT:/file": { body: "file", payload_shape: "file" },
  "PUT:/form": { body: { image: "file" }, status: 204 },
  "GET:/events": { payload_type: "text/event-stream", payload_shape: "Post" },
  ${DATETIMES.map((name) => `"PUT:/${name}": { body: "datetime:${name}", status: 204 },`).join(" ")}
  config: { serializers: { Post: { at: "datetime", tags: "string[]", "replies?": "Post[]" } } },
} as const;
type Api = typeof contract;
const api = createClient(contract);
const typed = fetch as FetchOf<Api>;
const stringify = JSON.stringify as Stringify;
const { stub } = createMockHandler(contract);
const handle = (handlers: Partial<Handlers<Api>>) => createHandler(contract, handlers, { partial: true });
const at = new Date();
const post = { at, tags: ["a"], replies: [{ at, tags: [] }] } as const;
const stamped = await typed("/stamped", { headers: { "X-At": "now" } });
declare const stream: ReadableStream<Uint8Array>;
declare const input: InputOf<Api, "POST:/posts">;`;

const takesDate = (name: string) => formats[formatNamed(name)].check(new Date(0).toJSON());
const sendDate = (name: string) => [`a Date for datetime:${name}`, `api("PUT:/${name}", { body: at });`];

const ACCEPTED = {
  "a constant body with Dates": 'api("POST:/posts", { body: post });',
  "Dates in every kind of shape":
    'api("PUT:/deep", { body: { at, grid: [[at]], list: [{ at }], map: { at }, long: at } as const });',
  "a Date in a path, a query and a cookie":
    'api("GET:/days/:day/:id", { params: { day: at, id: "a" }, query: { since: at }, cookies: { seen: at } });',
  "a read-only array in a query":
    'api("GET:/days/:day/:id", { params: { day: "", id: "a" }, query: { ids: [1] as const } });',
  "a Date in a request header": 'api("GET:/stamped", { headers: { "X-At": at, "X-Other": 1 } });',
  "a number for an undeclared parameter": 'api("GET:/plain/:id", { params: { id: 7 } });',
  "a number for an undeclared parameter beside a declared one":
    'api("GET:/days/:day/:id", { params: { day: "", id: 7 } });',
  "bytes or a stream as a request's file":
    'for (const body of [Buffer.from("a"), new ArrayBuffer(1), stream]) api("PUT:/file", { body });',
  "an InputOf as the input of a call": 'api("POST:/posts", input);',
  "a CallInputOf with Dates": '({ body: post }) satisfies CallInputOf<Api, "POST:/posts">;',
  "a constant payload with Dates": 'handle({ "POST:/posts": () => ({ payload: post }) });',
  "Dates in the payload of another status": 'handle({ "POST:/posts": async () => ({ status: 409, payload: post }) });',
  "Dates in events": 'handle({ async *"GET:/events"() { yield post; } });',
  "a Date in a response header":
    'handle({ "GET:/stamped": () => ({ headers: { "X-At": at, "X-List": post.tags, "Set-Cookie": "a=b" } }) });',
  "bytes or a stream as a response's file":
    'for (const payload of [Buffer.from("a"), new ArrayBuffer(1), stream]) handle({ "PUT:/file": () => ({ payload }) });',
  "a Date from a RouteHandler": 'const now: RouteHandler<Api, "GET:/plain/:id"> = () => ({ payload: at });',
  "a Date in part of a stub": 'stub("POST:/posts", { at });',
  "Dates from a stub's function": 'stub("POST:/posts", () => post);',
  "bytes as a stub's file": 'stub("PUT:/file", new Uint8Array());',
  "Dates in the JSON of FetchOf": 'typed("/posts", { method: "POST", body: stringify(post) });',
  ...Object.fromEntries(DATETIMES.filter(takesDate).map(sendDate)),

  "PayloadOf has strings": 'same<Same<PayloadOf<Api, "POST:/posts">["at"], string>>();',
  "BodyOf has mutable arrays": 'same<Same<BodyOf<Api, "PUT:/deep">["grid"], string[][]>>();',
  "ParamsOf has strings": 'same<Same<ParamsOf<Api, "GET:/plain/:id">, { id: string }>>();',
  "InputOf has the body of BodyOf": 'same<Same<typeof input.body, BodyOf<Api, "POST:/posts">>>();',
  "a handler is given strings":
    'handle({ "POST:/posts": ({ body }) => (same<Same<typeof body.at, string>>(), { payload: body }) });',
  "data narrows a destructured result":
    '{ const { data, error } = await api("POST:/posts", input); if (data) same<Same<[typeof data.at, typeof error], [string, undefined]>>(); }',
  "status narrows a destructured result":
    '{ const { status, error } = await api("POST:/posts", input); if (status === 409) error.at.length; }',
  "a required header of FetchOf is a string in any case":
    'if (stamped.ok) { const text = stamped.clone().headers.get("x-AT"); same<Same<typeof text, string>>(); }',
};

const REFUSED = {
  "a Date for a date": 'api("PUT:/day", { body: { day: at } });',
  "a Date for a string": 'api("POST:/posts", { body: { at, tags: [at] } });',
  "bytes as a field of a form": 'api("PUT:/form", { body: { image: new Uint8Array() } });',
  "bytes as a JSON payload": 'handle({ "POST:/posts": () => ({ payload: new Uint8Array() }) });',
  "part of a Date as a stub": 'stub("GET:/plain/:id", {});',
  "a stray key beside a Date in FetchOf":
    'typed("/posts", { method: "POST", body: stringify({ ...post, stray: 1 }) });',
  "data that was not narrowed": '{ const { data } = await api("POST:/posts", input); data.at; }',
  "an optional header of FetchOf as a string": 'if (stamped.ok) stamped.headers.get("X-Maybe").length;',
  "a list header of FetchOf, which may be empty, as a string": 'if (stamped.ok) stamped.headers.get("X-List").length;',
  "Set-Cookie, which browsers hide, as a string": 'if (stamped.ok) stamped.headers.get("Set-Cookie").length;',
  "a header of another status as a string": 'stamped.headers.get("X-At").length;',
  ...Object.fromEntries(DATETIMES.filter((name) => !takesDate(name)).map(sendDate)),
};

for (const [version, options] of [
  ["5.9", {}],
  ["6", {}],
  ["7", {}],
  ["7", { exactOptionalPropertyTypes: true }],
  ["7", { lib: ["es2023"] }],
]) {
  withCompiler(version, (compiler) => {
    describe(`with ${JSON.stringify(options)}`, () => {
      const settings = { compiler, options: { types: ["node"], ...options } };
      const errorsOf = compileLines(HEADER, { ...ACCEPTED, ...REFUSED }, settings);

      test.each(Object.keys(ACCEPTED))("compiles: %s", async (name) => {
        expect(await errorsOf(name)).toEqual([]);
      });

      test.each(Object.keys(REFUSED))("refuses %s", async (name) => {
        expect(await errorsOf(name)).toHaveLength(1);
      });
    });
  });
}

test("a hover shows what a call takes as a flat type", { tags: "long" }, () => {
  const editor = openEditor();
  const shown = editor.hover(`import type { CallInputOf } from "payloadof/client";
    type Api = { "PUT:/": { body: { at: "datetime"; all: "User[]" } }; config: { serializers: { User: { id: "number" } } } };
    type ¦Shown = CallInputOf<Api, "PUT:/">["body"];`);
  editor.close();
  expect(shown).toBe("type Shown = { at: string | Date; all: readonly { id: number; }[]; }");
});
