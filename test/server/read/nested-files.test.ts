// A file inside an object or a list of objects, through each part that has to agree on it.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createClient } from "../../../src/client.js";
import { checkContract, mock } from "../../../src/index.js";
import { createLightClient, encoder } from "../../../src/light.js";
import { createMockHandler } from "../../../src/mock-server.js";
import { STYLES } from "../../../src/model/shape.js";
import { diff, fromOpenAPI, toOpenAPI } from "../../../src/openapi.js";
import { createHandler } from "../../../src/server.js";
import { rolled } from "../../support/arbitrary/dice.js";
import { nestedUpload } from "../../support/arbitrary/styles.js";
import { serveRoute, withFilesRead } from "./support.js";

const KEY = "POST:/";
const contractOf = (body, config = {}) => ({ [KEY]: { body, status: 204 }, config });
const file = (name) => new File([name], name, { type: "text/plain" });
const doc = { title: "string", "scan?": "file", "pages?": "file[]", "tags?": "string[]" };
const shape = { docs: [doc], owner: { name: "string", photo: { small: "file" } } };
const body = {
  docs: [
    { title: "1", tags: ["x", "y"] },
    { title: "b", scan: file("s"), pages: [file("p"), file("q")] },
  ],
  owner: { name: "Ann", photo: { small: file("o") } },
};

/** The parts of a call, as Node's own parser reads them. */
async function partsSent(call) {
  let parts;
  const fetch = async (request) => {
    parts = [...(await request.formData())].map(([name, value]) => `${name}=${value.name ? `@${value.name}` : value}`);
    return new Response(null, { status: 204 });
  };
  await call({ baseUrl: "http://localhost", fetch });
  return parts;
}

test("both clients send each leaf under a name with brackets", async () => {
  const full = await partsSent((options) => createClient(contractOf(shape), options)(KEY, { body }));
  expect(full).toEqual([
    "docs[0][title]=1",
    "docs[0][tags]=x",
    "docs[0][tags]=y",
    "docs[1][title]=b",
    "docs[1][scan]=@s",
    "docs[1][pages]=@p",
    "docs[1][pages]=@q",
    "owner[name]=Ann",
    "owner[photo][small]=@o",
  ]);
  const input = { body, bodyType: "multipart/form-data", encode: encoder() };
  expect(await partsSent((options) => createLightClient(options)(KEY, input))).toEqual(full);
});

describe.each(["repeat", "brackets", "comma", "json"])("in the style %s", (style) => {
  test("each file arrives in its place", async () => {
    const { url: baseUrl, contract, inputs } = await serveRoute({ body: shape }, { config: { style } });
    expect(checkContract(contract)).toEqual([]);
    await createClient(contract, { baseUrl })(KEY, { body });
    expect(await withFilesRead(inputs[0].body)).toEqual(await withFilesRead(body));
  });

  test("the export says deepObject, and its import sends the same parts", async () => {
    const contract = contractOf(shape, { style });
    const document = toOpenAPI(contract);
    const { encoding } = document.paths["/"].post.requestBody.content["multipart/form-data"];
    expect(encoding).toMatchObject({ docs: { style: "deepObject" }, owner: { style: "deepObject" } });
    const imported = fromOpenAPI(document).contract;
    const sentBy = (sender) => partsSent((options) => createClient(sender, options)(KEY, { body }));
    expect(await sentBy(imported)).toEqual(await sentBy(contract));
    expect(diff(contract, imported)).toEqual([]);
  });
});

test("any such field arrives whole, from its contract and from the import of its export", {
  tags: "long",
}, async () => {
  const contracts = rolled((dice) =>
    contractOf({ field: nestedUpload(dice, dice.pick(["file", "file[]"])) }, { style: dice.pick(STYLES) }),
  );
  const arrives = fc.asyncProperty(contracts, fc.nat(), async (contract, seed) => {
    const received = [];
    const fetch = createHandler(contract, { [KEY]: (input) => received.push(input.body) && {} });
    const sent = mock(contract, KEY, { part: "body", seed });
    for (const sender of [contract, fromOpenAPI(toOpenAPI(contract)).contract])
      await createClient(sender, { baseUrl: "http://localhost", fetch })(KEY, { body: sent });
    expect(await withFilesRead(received)).toEqual(await withFilesRead([sent, sent]));
  });
  await fc.assert(arrives, { seed: 1, numRuns: 100, endOnFailure: true });
});

test("a mock server that keeps state answers with what was written beside the files", async () => {
  const Album = { id: "number:int", docs: [{ title: "string", scan: "string:url" }] };
  const contract = {
    "POST:/albums": { body: { docs: [{ title: "string", scan: "file" }] }, payload_shape: "Album" },
    "GET:/albums/:id": { payload_shape: "Album" },
    config: { serializers: { Album } },
  };
  const fetch = createMockHandler(contract, { stateful: true });
  const api = createClient(contract, { baseUrl: "http://localhost", fetch });
  const { data } = await api("POST:/albums", { body: { docs: [{ title: "Mine", scan: file("s") }] } });
  expect(data.docs).toEqual([{ title: "Mine", scan: expect.stringMatching(/^http/) }]);
  expect((await api("GET:/albums/:id", { params: { id: `${data.id}` } })).data).toEqual(data);
});

test.each([true, false])(
  "a mock server with stateful: %s echoes no file, even where anything fits",
  async (stateful) => {
    const Album = { id: "number:int", docs: "unknown" };
    const contract = {
      "POST:/albums": { body: { docs: [doc] }, payload_shape: "Album" },
      "GET:/albums/:id": { payload_shape: "Album" },
      config: { serializers: { Album } },
    };
    const api = createClient(contract, {
      baseUrl: "http://localhost",
      fetch: createMockHandler(contract, { stateful }),
    });
    const { data } = await api("POST:/albums", { body: { docs: [body.docs[1]] } });
    expect(data.docs).toEqual([{ title: "b" }]);
  },
);

test("bytes stand for a file at any depth", async () => {
  const { url: baseUrl, contract, inputs } = await serveRoute({ body: { docs: [doc] } });
  const docs = [{ title: "a", scan: Buffer.from("hi"), pages: [new TextEncoder().encode("ho")] }];
  await createClient(contract, { baseUrl })(KEY, { body: { docs } });
  expect(await withFilesRead(inputs[0].body.docs)).toMatchObject([{ scan: { text: "hi" }, pages: [{ text: "ho" }] }]);
});

test("a mock holds only what names with brackets can carry", async () => {
  const rows = [{ scan: "file", "note?": "string:uuid|null", "more?": { "ids?": "number:int[]" } }];
  const { url: baseUrl, contract, inputs } = await serveRoute({ body: { rows } });
  for (let seed = 0; seed < 20; seed++) {
    const mocked = mock(contract, KEY, { part: "body", seed });
    await createClient(contract, { baseUrl })(KEY, { body: mocked });
    expect(await withFilesRead(inputs[seed].body)).toEqual(await withFilesRead(mocked));
  }
});

test("a urlencoded form still refuses one", async () => {
  const contract = {
    [KEY]: { body: { a: { b: "unknown" } }, body_type: "application/x-www-form-urlencoded", status: 204 },
  };
  const call = partsSent((options) => createClient(contract, options)(KEY, { body: { a: { b: file("s") } } }));
  await expect(call).rejects.toThrow("Cannot send 'a[b]'");
});

test("the diff sees a change to the file, and that its first one ends a JSON part", () => {
  const withDocs = (item) => contractOf({ cover: "file", docs: [item] });
  const breaks = (before, after) => diff(withDocs(before), withDocs(after)).filter(({ breaking }) => breaking);
  expect(breaks({ scan: "file:max{9}" }, { scan: "file" })).toEqual([]);
  expect(breaks({ scan: "file" }, { scan: "file:max{9}" })).toHaveLength(1);
  expect(breaks({ id: "number" }, { id: "number", "scan?": "file" })).toMatchObject([
    { message: "The style changed from json to repeat" },
  ]);
});

describe("a document's binary string inside a multipart field", () => {
  function importWith({ encoding, isInJsonToo }) {
    const Doc = { type: "object", required: ["scan"], properties: { scan: { type: "string", format: "binary" } } };
    const docs = { type: "array", items: { $ref: "#/components/schemas/Doc" } };
    const schema = { type: "object", required: ["docs"], properties: { docs } };
    const content = isInJsonToo ? { "application/json": { schema: docs } } : undefined;
    const post = {
      requestBody: { required: true, content: { "multipart/form-data": { schema, encoding } } },
      responses: { 200: { description: "", content } },
    };
    const info = { title: "t", version: "1" };
    return fromOpenAPI({ openapi: "3.0.3", info, paths: { "/": { post } }, components: { schemas: { Doc } } }).contract;
  }
  const scanIn = (contract) => mock(contract, KEY, { part: "body", seed: 1, overrides: { docs: [{}] } }).docs[0].scan;

  test("is a file", () => expect(scanIn(importWith({}))).toBeInstanceOf(Blob));

  test("is a file there, and a string in JSON that shares its schema", () => {
    const contract = importWith({ isInJsonToo: true });
    expect(scanIn(contract)).toBeInstanceOf(Blob);
    expect(mock(contract, KEY, { seed: 1, overrides: [{}] })[0].scan).toBeTypeOf("string");
  });

  test("is a string if the field is declared as JSON", () => {
    expect(scanIn(importWith({ encoding: { docs: { contentType: "application/json" } } }))).toBeTypeOf("string");
  });
});

async function bodyRead(shape, form) {
  const { url, inputs } = await serveRoute({ body: shape });
  await fetch(url, { method: "POST", body: form });
  return withFilesRead(inputs[0]?.body);
}

test("an object of optional files that sends nothing is empty", async () => {
  const form = new FormData();
  form.set("name", "a");
  const read = await bodyRead({ name: "string", media: { "avatar?": "file", "tags?": "string[]" } }, form);
  expect(read).toEqual({ name: "a", media: {} });
});

test("an empty file input keeps its position in a list that takes null", async () => {
  const form = new FormData();
  for (const scan of [new File([], ""), file("b")]) form.append("scans", scan);
  expect(await bodyRead({ scans: ["file|null"] }, form)).toEqual({ scans: [null, await withFilesRead(file("b"))] });
});
