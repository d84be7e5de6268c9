import { describe, expect, test, vi } from "vitest";
import { modelOf } from "../../src/grammar/model.js";
import { is, mock } from "../../src/index.js";
import { createMockHandler } from "../../src/mock-server.js";
import { checkAnswer } from "../../src/node-http/check-answer.js";
import { createHandler } from "../../src/server.js";

const contract = {
  "POST:/chat": {
    body: { prompt: "string" },
    body_alternatives: { "*/*": "file", "text/plain": "string", "application/json-patch+json": [{ op: "string" }] },
    payload_shape: { answer: "string" },
    payload_alternatives: { "text/event-stream": { delta: "string" }, "text/plain": "string", "image/*": "file" },
    responses: {
      404: { payload_shape: { message: "string" }, payload_alternatives: { "text/html": "string" } },
      409: null,
    },
  },
  "POST:/notes": {
    body: { text: "string" },
    body_alternatives: { "application/x-www-form-urlencoded": { text: "string" } },
    payload_shape: { id: "number:int", text: "string" },
    payload_alternatives: { "application/vnd.note+json": { id: "number:int", text: "string", version: "number" } },
  },
  "GET:/notes/:id": { payload_shape: { id: "number:int", text: "string" } },
} as const;

const post = (headers = {}, body = '{"prompt":"Hi"}', path = "/chat") =>
  new Request(`http://localhost${path}`, {
    method: "POST",
    body,
    headers: { "content-type": "application/json", ...headers },
  });
const serving = (chat, onError = undefined) => createHandler(contract, { "POST:/chat": chat }, { onError });

async function inputOf(request) {
  const chat = vi.fn((_input) => ({ status: 409 }));
  await serving(chat)(request);
  return chat.mock.calls[0]?.[0];
}

describe("a handler", () => {
  test.each([
    ["", "application/json"],
    ["*/*", "application/json"],
    ["TEXT/Plain", "text/plain"],
    ["text/*", "text/event-stream"],
    ["text/plain, */*", "text/plain"],
    ["application/json;q=0.5, text/plain;q=0.6", "text/plain"],
    ["text/*, text/event-stream;q=0", "text/plain"],
    ["*/*, application/json;q=0", "text/event-stream"],
    ["text/plain; charset=utf-8", "text/plain"],
    ['text/plain;format="a,text/event-stream", image/png;q=0.1', "text/plain"],
    ["image/png", "image/*"],
    ["text/plain;q=0", "application/json"],
    ["video/mp4, ;;", "application/json"],
  ])("reads Accept: %s as %s", async (accept, expected) => {
    expect((await inputOf(post({ accept }))).accept).toBe(expected);
  });

  test.each([
    ["application/json", '{"prompt":"Hi","x":1}', "application/json", { prompt: "Hi" }],
    ["application/vnd.other+json", '{"prompt":"Hi"}', "application/json", { prompt: "Hi" }],
    ["application/json-patch+json", '[{"op":"add"}]', "application/json-patch+json", [{ op: "add" }]],
    ["text/plain; charset=utf-8", "Hi", "text/plain", "Hi"],
    ["image/png", "Hi", "*/*", expect.any(Blob)],
  ])("reads a body of %s by the closest declared type", async (type, text, bodyType, body) => {
    expect(await inputOf(post({ "content-type": type }, text))).toMatchObject({ bodyType, body });
  });

  test("isn't called with a body that fits only another type", async () => {
    expect((await serving(vi.fn())(post({ "content-type": "application/json-patch+json" }))).status).toBe(400);
  });

  test("gets a form that is an alternative in the contract's style", async () => {
    const route = {
      body: {},
      body_alternatives: { "application/x-www-form-urlencoded": { ids: "number[]" } },
      payload_shape: "unknown",
    };
    const handler = createHandler(
      { "POST:/chat": route, config: { style: "comma" } },
      { "POST:/chat": ({ body }) => ({ payload: body }) },
    );
    const response = await handler(post({ "content-type": "application/x-www-form-urlencoded" }, "ids=1,2"));
    expect(await response.json()).toEqual({ ids: [1, 2] });
  });

  test("sends an alternative of another status", async () => {
    const response = await serving(() => ({ status: 404, type: "text/html", payload: "<p>" }))(post());
    expect(response.headers.get("content-type")).toBe("text/html; charset=utf-8");
    expect(await response.text()).toBe("<p>");
  });

  test("can't send an undeclared type", async () => {
    const onError = vi.fn();
    await serving(() => ({ type: "text/csv", payload: "" }), onError)(post());
    expect(onError.mock.calls[0][0].message).toContain("image/*, got text/csv");
  });

  test.each([
    [{ payload: { answer: "" } }, "Accept"],
    [{ payload: { answer: "" }, headers: { vary: "Accept-Language" } }, "Accept-Language, Accept"],
    [{ payload: { answer: "" }, headers: { vary: "accept" } }, "accept"],
    [{ status: 409 }, null],
  ])("that answers %j varies by %s", async (answer, vary) => {
    expect((await serving(() => answer)(post())).headers.get("vary")).toBe(vary);
  });
});

describe("the mock server", () => {
  test("lists every type in a 415", async () => {
    const response = await createMockHandler(contract)(post({ "content-type": "text/csv" }, "a", "/notes"));
    expect(response.status).toBe(415);
    expect(response.headers.get("accept")).toBe("application/json, application/x-www-form-urlencoded");
  });

  test("streams to a caller who accepts a stream", async () => {
    const response = await createMockHandler(contract)(post({ accept: "text/event-stream" }));
    expect((await response.text()).match(/^data: \{"delta":/gm)).toHaveLength(6);
  });

  test("chooses among the types of a preferred status", async () => {
    const response = await createMockHandler(contract)(post({ accept: "text/html", prefer: "code=404" }));
    expect(response.headers.get("content-type")).toContain("text/html");
  });

  test.each([
    ["text/event-stream", [{ delta: "a" }], ':\n\ndata: {"delta":"a"}\n\n'],
    ["text/plain", ({ accept }) => accept, "text/plain"],
    ["text/plain", { answer: "a" }, '{"answer":"a"}'],
  ])("sends a stub in a type that it suits, under Accept: %s", async (accept, stub, text) => {
    const mocked = createMockHandler(contract);
    mocked.stub("POST:/chat", stub);
    expect(await (await mocked(post({ accept }))).text()).toBe(text);
  });

  test("keeps what was sent and answered in alternatives", async () => {
    const mocked = createMockHandler(contract, { stateful: true });
    const headers = { "content-type": "application/x-www-form-urlencoded", accept: "application/vnd.note+json" };
    const created = await (await mocked(post(headers, "text=Hi", "/notes"))).json();
    expect(created).toHaveProperty("version");
    const read = await mocked(new Request(`http://localhost/notes/${created.id}`));
    expect(await read.json()).toEqual({ id: created.id, text: "Hi" });
  });
});

test.each([
  ['data: {"delta":"a"}\n\n', {}],
  ['data: {"answer":"a"}\n\n', { fault: expect.stringContaining("delta") }],
])("the proxy judges %j by the type that it came in", async (text, verdict) => {
  const headers = new Headers({ "content-type": "text/event-stream" });
  const check = checkAnswer(modelOf(contract).route("POST:/chat"), { status: 200, headers }, true);
  check.write(new TextEncoder().encode(text));
  check.end();
  expect(await check.verdict).toEqual(verdict);
});

test("mediaType picks the shape to mock and to validate by", () => {
  const event = mock(contract, "POST:/chat", { mediaType: "text/event-stream" });
  expect(is(contract, "POST:/chat", event, { mediaType: "text/event-stream" })).toBe(true);
  expect(is(contract, "POST:/chat", event, { mediaType: "application/json" })).toBe(false);
});
