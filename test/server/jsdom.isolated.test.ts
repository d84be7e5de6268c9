// @vitest-environment jsdom
// Here `Blob`, `File` and `FormData` are jsdom's, while `fetch`, `Request` and `Response` are Node's.
import { Blob as NodeBlob } from "node:buffer";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import busboy from "busboy";
import { expect, test } from "vitest";
import { createClient } from "../../src/client.js";
import { createMockHandler } from "../../src/mock-server.js";
import { createHandler } from "../../src/server.js";
import { serve } from "../support/http.js";
import { serveRoute } from "./read/support.js";

const contract = {
  "POST:/upload": { body: { title: "string", file: "file" }, payload_shape: { name: "string", size: "number" } },
  "PUT:/raw": { body: "file", status: 204 },
  "GET:/download": { payload_shape: "file" },
};

async function sent(route, body) {
  const { url, requests } = await serve((response) => response.writeHead(204).end());
  await createClient(contract, { baseUrl: url, validate: false })(route, { body });
  return requests[0];
}

test.each([
  ["jsdom's File", new File(["é\n"], "ü.txt", { type: "text/csv" }), "ü.txt"],
  ["Node's Blob", new NodeBlob(["é\n"], { type: "text/csv" }), "blob"],
])("busboy reads an upload of %s", async (_, file, filename) => {
  const { headers, body } = await sent("POST:/upload", { title: "日本", file });
  const parser = busboy({ headers, defParamCharset: "utf8" });
  const read = {};
  parser.on("field", (name, value) => Object.assign(read, { [name]: value }));
  const arriving = once(parser, "file");
  parser.end(body);
  const [name, stream, info] = await arriving;
  read[name] = { ...info, text: await text(stream) };
  expect(read).toMatchObject({ title: "日本", file: { filename, mimeType: "text/csv", text: "é\n" } });
});

test("a file is sent as a whole body, with its length", async () => {
  const { headers, body } = await sent("PUT:/raw", new File(["abc"], "a.txt"));
  expect({ length: headers["content-length"], text: `${body}` }).toEqual({ length: "3", text: "abc" });
});

test("an upload reaches a handler", async () => {
  const upload = ({ body: { file } }) => ({ payload: { name: file.name, size: file.size } });
  const fetch = createHandler({ "POST:/upload": contract["POST:/upload"] }, { "POST:/upload": upload });
  const body = { title: "a", file: new File(["abc"], "a.txt") };
  expect((await createClient(contract, { fetch })("POST:/upload", { body })).data).toEqual({ name: "a.txt", size: 3 });
});

test("a stubbed download has the file's bytes", async () => {
  const handler = createMockHandler(contract);
  handler.stub("GET:/download", new File(["abc"], "a.txt"));
  expect(await (await handler(new Request("http://localhost/download"))).text()).toBe("abc");
});

test("a mocked download reaches the client as a file", async () => {
  const handler = createMockHandler(contract);
  const text = await (await handler(new Request("http://localhost/download"))).text();
  expect(text).not.toContain("[object");
  const { data } = await createClient(contract, { fetch: handler })("GET:/download");
  expect(data.size).toBe(Buffer.byteLength(text));
});

test("a handler can read a file that is the whole body", async () => {
  const { url, inputs } = await serveRoute({ body: "file" });
  await fetch(url, { method: "POST", body: "abc" });
  expect(await inputs[0].body.text()).toBe("abc");
});

test("a handler can read a file of a form", async () => {
  const { url, inputs } = await serveRoute({ body: { a: "file" } });
  const body = "--b\r\nContent-Disposition: form-data; name=a; filename=a.txt\r\n\r\nabc\r\n--b--";
  await fetch(url, { method: "POST", body, headers: { "content-type": "multipart/form-data; boundary=b" } });
  expect(await inputs[0].body.a.text()).toBe("abc");
});
