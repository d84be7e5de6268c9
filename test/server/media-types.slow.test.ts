import { expect, test } from "vitest";
import { compileLines } from "../support/compile.js";
import { withEachCompiler } from "../support/compilers.js";

const header = `import { type MockOptions, mock, parse, schemaOf, type ValidateOptions } from "payloadof";
import { createMockHandler } from "payloadof/mock-server";
import type { RouteHandler } from "payloadof/server";
const contract = {
  "POST:/chat": {
    body: { prompt: "string" },
    body_alternatives: { "multipart/form-data": { image: "file" } },
    payload_shape: { answer: "string" },
    payload_alternatives: { "text/event-stream": { delta: "string" }, "text/plain": "string" },
    responses: { 404: { payload_shape: { message: "string" }, payload_alternatives: { "text/html": "string" } } },
  },
  "GET:/prices": { payload_events: { price: { cents: "number" }, done: null } },
} as const;
type Chat = RouteHandler<typeof contract, "POST:/chat">;
type Prices = RouteHandler<typeof contract, "GET:/prices">;`;

const right = {
  "bodyType narrows body": `(({ body, bodyType }) => ({ payload: { answer: bodyType === "application/json" ? body.prompt : body.image.type } })) satisfies Chat;`,
  "accept is a type to answer with": `(({ accept }) => accept === "text/event-stream" ? { type: accept, payload: [{ delta: "" }] } : { type: "text/plain", payload: "" }) satisfies Chat;`,
  "an alternative of another status": `(() => ({ status: 404, type: "text/html", payload: "" })) satisfies Chat;`,
  "named events": `(async function* () { yield { event: "price", data: { cents: 1 }, id: "1" }; yield { event: "done" }; }) satisfies Prices;`,
  "a payload by media type": `mock(contract, "POST:/chat", { mediaType: "text/event-stream", overrides: { delta: "" } }).delta satisfies string;`,
  "the main type by name": `parse(contract, "POST:/chat", 1, { mediaType: "application/json" }).answer satisfies string;`,
  "a body by media type": `parse(contract, "POST:/chat", 1, { part: "body", mediaType: "multipart/form-data" }).image satisfies Blob;`,
  "a status by media type": `schemaOf(contract, "POST:/chat", { status: 404, mediaType: "text/html" }).parse(1) satisfies string;`,
  "options that are typed apart": `parse(contract, "POST:/chat", 1, {} as ValidateOptions<"body", never>).prompt satisfies string;`,
  "mock options that are typed apart": `mock(contract, "POST:/chat", {} as MockOptions<{ answer: string }>).answer satisfies string;`,
  "a widened contract": `parse(JSON.parse("") as Record<string, unknown>, "GET:/", 1, { mediaType: "a/b" });`,
  "a stub of an alternative": `createMockHandler(contract).stub("POST:/chat", [{ delta: "" }]);`,
};

const wrong = {
  "a body that isn't narrowed": `(({ body }) => ({ payload: { answer: body.prompt } })) satisfies Chat;`,
  "an alternative without its type": `(() => ({ payload: "" })) satisfies Chat;`,
  "the payload of another type": `(() => ({ type: "text/plain", payload: { answer: "" } })) satisfies Chat;`,
  "the type of another status": `(() => ({ type: "text/html", payload: "" })) satisfies Chat;`,
  "an event without its data": `(async function* () { yield { event: "price" }; }) satisfies Prices;`,
  "an undeclared mediaType": `mock(contract, "POST:/chat", { mediaType: "text/html" });`,
  "a stub of no variant": `createMockHandler(contract).stub("POST:/chat", 1);`,
};

withEachCompiler((compiler) => {
  const errorsOf = compileLines(header, { ...right, ...wrong }, { compiler });
  test.each(Object.keys(right))("takes %s", async (name) => expect(await errorsOf(name)).toEqual([]));
  test.each(Object.keys(wrong))("refuses %s", async (name) => expect(await errorsOf(name)).not.toEqual([]));
});
