import { symlinkSync, truncateSync } from "node:fs";
import zlib from "node:zlib";
import { describe, expect, test } from "vitest";
import { readTraffic } from "../../src/files/traffic/read-traffic.js";
import { createFolder } from "../support/folder.js";
import { harEntry, harOf } from "../support/har.js";

const URL = "https://api.test/users/1";
const FORM = "application/x-www-form-urlencoded";
const MULTIPART = "multipart/form-data; boundary=b";
const read = (text, file = "a.har", route = undefined) => [...readTraffic(text, file, route).entries];
const entryWith = (changes, url = URL) => read(JSON.stringify(harOf(harEntry(url, { id: 1 }, changes))))[0];
const answered = (mimeType, text, more = {}) => ({ response: { content: { mimeType, text, ...more } } });
const json = (value) => ({ kind: "json", mediaType: "application/json", value });

describe("a HAR's response body", () => {
  const base64 = (text, encoding = "utf8") => Buffer.from(text, encoding).toString("base64");
  const unrecorded = { kind: "unrecorded", mediaType: "application/json" };
  test.each([
    ["in base64", answered("application/json", base64('"é"'), { encoding: "base64" }), json("é")],
    [
      "in another charset",
      answered("application/json; charset=iso-8859-1", base64('"é"', "latin1"), { encoding: "base64" }),
      json("é"),
    ],
    ["with a byte-order mark", answered("application/json", "\ufeff1"), json(1)],
    ["that was dropped", answered("application/json", undefined, { size: 9 }), unrecorded],
    [
      "that was dropped with its size",
      { response: { headers: { "Content-Type": "application/json" }, content: { size: 0 } } },
      unrecorded,
    ],
    ["that is empty", answered("x-unknown", "", { size: 0 }), { kind: "absent" }],
    ["of a 204", { response: { status: 204 } }, { kind: "absent" }],
    ["of a 304 with the cached text", { response: { status: 304 } }, json({ id: 1 })],
    ["of a 304 without it", { response: { status: 304, content: { mimeType: "application/json" } } }, unrecorded],
    [
      "of events",
      answered("text/event-stream", "data: 1\n\n: ping\n\ndata: 2\n\ndata: {"),
      { kind: "events", mediaType: "text/event-stream", values: [1, 2] },
    ],
  ])("%s is read", (_, changes, body) => {
    expect(entryWith(changes).exchange.responseBody).toEqual(body);
  });
});

describe("a body that the recorder left compressed", () => {
  const bytes = Buffer.from('{"a":"é"}');
  const chunksOf = (whole, encoding) =>
    JSON.stringify([whole.subarray(0, 5), whole.subarray(5)].map((chunk) => chunk.toString(encoding)));
  const inBase64 = (whole) => ({ text: whole.toString("base64"), encoding: "base64" });
  const coded = (coding, stored) => {
    const content = { mimeType: "application/json", ...stored };
    const headers = { "Content-Encoding": coding };
    return entryWith({ request: { method: "PUT", headers, postData: content }, response: { headers, content } });
  };

  describe.each([
    ["gzip", zlib.gzipSync(bytes)],
    ["X-GZIP", zlib.gzipSync(bytes)],
    ["deflate", zlib.deflateSync(bytes)],
    ["deflate", zlib.deflateRawSync(bytes)],
    ["br", zlib.brotliCompressSync(bytes)],
    ["gzip, br", zlib.brotliCompressSync(zlib.gzipSync(bytes))],
    ["identity", bytes],
  ])("in %s", (coding, whole) => {
    test.each([
      ["base64", inBase64(whole)],
      ["Polly's chunks of base64", { text: chunksOf(whole, "base64"), encoding: "base64" }],
      ["Polly's chunks of hex", { text: chunksOf(whole, "hex"), _isBinary: true }],
      ["Polly's hex", { text: whole.toString("hex"), _isBinary: true }],
    ])("is read from %s", (_, stored) => {
      const { requestBody, responseBody } = coded(coding, stored).exchange;
      expect([requestBody, responseBody]).toEqual([json({ a: "é" }), json({ a: "é" })]);
    });
  });

  test.each(["gzip", "deflate", "br", "zstd"])("is not undone twice under %s", (coding) => {
    for (const value of [3, 35, ["ab"], { a: 1 }]) {
      const text = JSON.stringify(value);
      for (const stored of [{ text }, inBase64(Buffer.from(text))])
        expect(coded(coding, stored).exchange.responseBody).toEqual(json(value));
    }
  });

  test("is read from zstd, or else names the Node that can", () => {
    const { exchange, warnings } = coded("zstd", inBase64(Buffer.from("28b52ffd200109000031", "hex")));
    if (zlib.zstdDecompressSync) expect(exchange.responseBody).toEqual(json(1));
    else expect(warnings[1]).toMatch(/response body is compressed with zstd: .* Node 22\.15/);
  });

  test("is broken if it is cut short", () => {
    expect(coded("gzip", inBase64(zlib.gzipSync(bytes).subarray(0, 14))).reason).toMatch(/cut short/);
  });

  test("is not inflated without limit", () => {
    const members = Array(65).fill(zlib.gzipSync(Buffer.alloc(2 ** 20)));
    const { exchange, warnings } = coded("gzip", inBase64(Buffer.concat(members)));
    expect(exchange.responseBody.kind).toBe("unrecorded");
    expect(warnings[1]).toBe("In log.entries[0] of a.har, its response body is larger than 64 MiB");
  });
});

test.each([")]}'\n", ")]}',\n", "while(1);", "for (;;);", "{}&& ", "throw 1; < don't be evil' >"])(
  "JSON is read after the guard %j",
  (guard) => {
    expect(entryWith(answered("application/json", `${guard}[1]`)).exchange.responseBody).toEqual(json([1]));
    const [saved] = read(`${guard}[1]`, "a.json", { method: "GET", path: "/" });
    expect(saved.exchange.responseBody).toEqual(json([1]));
  },
);

describe("a body in a file of its own", () => {
  function attached(nameOf, harName = "har/a.har") {
    const folder = createFolder({ "har/body.json": [1], "har/empty": "", "har/in/a.json": [2], "outside.json": [3] });
    folder.write("har/large", "");
    truncateSync(folder.path("har/large"), 2 ** 26 + 1);
    symlinkSync("body.json", folder.path("har/near"));
    symlinkSync("../outside.json", folder.path("har/far"));
    symlinkSync("..", folder.path("har/up"));
    symlinkSync("har", folder.path("linked"));
    const content = { mimeType: "application/json", text: "", _file: nameOf(folder) };
    const changes = { request: { method: "PUT", postData: content }, response: { content } };
    folder.write("har/a.har", harOf(harEntry(URL, null, changes)));
    const [{ exchange, warnings }] = read(folder.read("har/a.har"), folder.path(harName));
    return { bodies: [exchange.requestBody, exchange.responseBody], warnings };
  }

  test.each([
    ["body.json", "har/a.har", json([1])],
    ["near", "har/a.har", json([1])],
    ["body.json", "linked/a.har", json([1])],
    ["empty", "har/a.har", { kind: "absent" }],
  ])("%s is read from beside %s", (name, harName, body) => {
    expect(attached(() => name, harName)).toEqual({ bodies: [body, body], warnings: [] });
  });

  const unread = (reason) => ({
    bodies: Array(2).fill({ kind: "unrecorded", mediaType: "application/json" }),
    warnings: Array(2).fill(expect.stringContaining(reason)),
  });
  test.each(["../outside.json", "far", "up/outside.json", "in/a.json", "in", "..", "missing", "a\0b"])(
    "%j is not read, and the call still counts",
    (name) => expect(attached(() => name)).toEqual(unread("not beside the HAR")),
  );
  test("an absolute path is not read", () => {
    expect(attached(({ path }) => path("outside.json"))).toEqual(unread("not beside the HAR"));
  });
  test("a HAR from a pipe has nothing beside it", () => {
    expect(attached(() => "body.json", "har/standard input")).toEqual(unread("not a pipe"));
  });
  test("one that is too large is not read", () => expect(attached(() => "large")).toEqual(unread("64 MiB")));
});

describe("an answer with no body", () => {
  const empty = (method, status, headers = {}, mimeType = "text/html") => ({
    request: { method },
    response: { status, headers, content: { mimeType, size: 0 } },
  });

  test.each([
    ["a 204", empty("DELETE", 204)],
    ["a 205", empty("GET", 205)],
    ["a HEAD", empty("HEAD", 200)],
    ["a length of 0", empty("GET", 200, { "Content-Length": "0" })],
    ["an empty 201", empty("POST", 201)],
    ["a 204 with the type of a script", empty("DELETE", 204, {}, "text/javascript")],
    ["a 204 for a client that asks for HTML", { ...empty("GET", 204), request: { headers: { Accept: "text/html" } } }],
  ])("is a call: %s", (_, changes) => expect(entryWith(changes).kind).toBe("call"));

  test.each([
    ["a page that the browser dropped", empty("GET", 200)],
    ["such a page after a form", { ...empty("POST", 200), _resourceType: "document" }],
    ["a cached page", empty("GET", 304, { "Content-Length": "0" })],
    ["the HEAD of a page", empty("HEAD", 200, { "Content-Length": "512" })],
  ])("is not mistaken for %s", (_, changes) => expect(entryWith(changes).as).toBe("page"));
});

describe("a HAR's form", () => {
  const part = (disposition, text) => `--b\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${text}\r\n`;
  const field = { name: "a[]", text: "x y" };
  const file = { name: "f", file: true };
  test.each([
    ["as text", { mimeType: FORM, text: "a%5B%5D=x+y" }, [field]],
    ["as escaped params", { mimeType: FORM, params: [{ name: "a%5B%5D", value: "x%20y" }] }, [field]],
    ["as plain params", { mimeType: FORM, params: [{ name: "a[]", value: "x y" }] }, [field]],
    ["with a file in its params", { mimeType: MULTIPART, params: [{ name: "f", fileName: "a.png" }] }, [file]],
    ["with Chrome's mark of a file", { mimeType: MULTIPART, params: [{ name: "f", value: "(binary)" }] }, [file]],
    [
      "as multipart text",
      { mimeType: MULTIPART, text: `${part('name="a[]"', "x y")}${part('name="f"; filename="a.png"', "")}--b--\r\n` },
      [field, file],
    ],
  ])("%s is read", (_, postData, entries) => {
    expect(entryWith({ request: { method: "POST", postData } }).exchange.requestBody.entries).toEqual(entries);
  });
});

test("a 304 counts as a 200", () => {
  expect(entryWith({ response: { status: 304 } }).exchange.status).toBe(200);
});

test("the pseudo-headers of HTTP/2 are dropped", () => {
  const { exchange } = entryWith({ request: { headers: { ":path": "/", accept: "*/*" } } });
  expect(exchange.requestHeaders).toEqual([["accept", "*/*"]]);
});

test.each([
  ["HTML", "page", answered("text/html", "<p>")],
  ["a redirect of a tab", "page", { _resourceType: "document", response: { status: 302, content: {} } }],
  ["a script", "asset", answered("text/javascript", "1")],
  ["Firefox's image", "asset", { request: { headers: { "Sec-Fetch-Dest": "image" } }, ...answered("image/png", "x") }],
  ["a source map", "asset", {}, "https://api.test/app.js.map"],
  ["a data URL", "asset", {}, "data:text/plain,a"],
  [
    "a CORS check",
    "preflight",
    { request: { method: "OPTIONS", headers: { "Access-Control-Request-Method": "PUT" } } },
  ],
  ["status 0", "failed request", { response: { status: 0 } }],
  ["a wss URL", "WebSocket", {}, "wss://api.test/live"],
  ["an upgrade", "WebSocket", { response: { status: 101 } }],
  ["WebDAV", "non-standard request", { request: { method: "PROPFIND" } }],
])("%s is left out as: %s", (_, as, changes, url = URL) => {
  expect(entryWith(changes, url)).toEqual({ kind: "left out", as });
});

test.each([
  ["JSON opened in a tab", { _resourceType: "document" }],
  ["JSON at a path like a script's", {}, "https://api.test/packages/chart.js"],
  ["a gateway's HTML error", { response: { status: 502, content: { mimeType: "text/html", text: "<p>" } } }],
  ["a download", answered("application/pdf", "%PDF")],
])("%s is a call", (_, changes, url = URL) => {
  expect(entryWith(changes, url).kind).toBe("call");
});

test.each([
  ["its response body is not valid JSON, or is cut short", answered("application/json", '{"token":"secret')],
  [
    "its response body is nested more than 1000 deep",
    answered("application/json", "[".repeat(1001) + "]".repeat(1001)),
  ],
  ["its request has no absolute URL", { request: { url: "/reset/secret" } }],
  ["its response has no whole number as its status", { response: { status: "secret" } }],
])("an entry is named, and not quoted, when %s", (reason, changes) => {
  expect(entryWith(changes)).toEqual({ kind: "broken", place: "log.entries[0] of a.har", reason });
});

test("a HAR that is cut short is refused at its line", () => {
  expect(() => read('{"log":\n{"entries":[')).toThrow(/a\.har:2:\d+: error: Not valid JSON/);
});

describe("saved payloads", () => {
  const route = { method: "GET", path: "/users/:id" };
  const valuesIn = (text, file) =>
    read(text, file, route).map((each) => each.exchange?.responseBody.value ?? each.place);

  test("a JSON array is one payload", () => expect(valuesIn("[\n{}\n]", "a.json")).toEqual([[{}]]));
  test("NDJSON has one on each line, whatever its name", () => {
    expect(valuesIn('{"a":1}\r\n\r\n{"a":2}\r\n', "a.json")).toEqual([{ a: 1 }, { a: 2 }]);
  });
  test("a broken line is named", () =>
    expect(valuesIn("{\n\n[]\n{", "a.jsonl")).toEqual(["a.jsonl:1", [], "a.jsonl:4"]));
  test("they need a route", () => expect(() => read("{}", "a.json")).toThrow("--route GET:/users/:id"));
});
