import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { harEntry, harOf } from "../support/har.js";
import { auditChunks, auditHar, pet } from "./run.js";

const PET = "https://api.test/pets/1";
const JSON_TYPE = { "Content-Type": "application/json" };
const sound = harEntry(PET, pet);
const answered = (content, more = {}, rest = {}) =>
  harEntry(PET, pet, { response: { content: { mimeType: "application/json", ...content }, ...more }, ...rest });
const page = { mimeType: "text/html", text: "<p>" };

test.each([
  ["a body that was not saved", answered({ size: 20 }), [], 1],
  ["a body of no known type that was not saved", answered({ size: 20, mimeType: "x-unknown" }), [], 1],
  ["a body that was dropped with its size", answered({ size: 0 }, { headers: JSON_TYPE }), [], 1],
  ["a body that the recorder cut", answered({ size: 2e6, text: '{"id":' }), [], 1],
  ["a body that the server cut", answered({ size: 6, text: '{"id":' }), ["payload type"], 0],
  ["an empty body", answered({ size: 0 }, { headers: { ...JSON_TYPE, "Content-Length": "0" } }), ["payload type"], 0],
  [
    "a compressed body",
    answered(
      { encoding: "base64", text: gzipSync('{"id":1}').toString("base64") },
      { headers: { "Content-Encoding": "gzip" } },
    ),
    ["payload.name missing"],
    0,
  ],
  ["JSON after a guard", answered({ text: `)]}'\n${JSON.stringify(pet)}` }), [], 0],
  ["a 304 without the kept body", answered({ size: 0 }, { status: 304 }), [], 1],
  ["a 304 with a wrong kept body", answered({ text: '{"id":1}' }, { status: 304 }), ["payload.name missing"], 0],
  ["a part of a body", answered({ text: '{"id' }, { status: 206 }), [], 1],
  [
    "a page in answer to a call",
    answered(page, {}, { _resourceType: "fetch" }),
    ["headers.content-type enum", "payload type"],
    0,
  ],
])("%s", async (_, entry, faults, unchecked) => {
  expect(await auditHar([sound, entry])).toMatchObject({ calls: 2, faults, unchecked });
});

test.each([
  ["page", answered(page, {}, { _resourceType: "document" })],
  [
    "asset",
    harEntry("https://api.test/pets/app.js", "", {
      _resourceType: "script",
      response: { content: { mimeType: "text/javascript", text: ";" } },
    }),
  ],
  [
    "preflight",
    harEntry(PET, "", { request: { method: "OPTIONS", headers: { "Access-Control-Request-Method": "GET" } } }),
  ],
  ["failed request", answered({}, { status: 0 })],
])("a %s at a route's path is left out", async (as, entry) => {
  const report = await auditHar([sound, entry]);
  expect([report.status, report.calls, report.leftOut, report.unknown]).toEqual([0, 1, { [as]: 1 }, []]);
});

test("an image that the contract declares is a call", async () => {
  const contract = { "GET:/pets/:id": { payload_shape: "file", payload_type: "image/png" } };
  const report = await auditHar([answered({ mimeType: "image/png", size: 9 }, {}, { _resourceType: "image" })], {
    contract,
  });
  expect([report.status, report.coverage.routes.percent]).toEqual([0, 100]);
});

test("only credentials may be missing from the headers", async () => {
  const route = {
    headers: { Authorization: "string", "X-A": "string" },
    cookies: { id: "string" },
    payload_shape: "unknown",
  };
  const options = { contract: { "GET:/pets/:id": route } };
  const entry = harEntry(PET, pet, { request: { headers: { Accept: "*/*" } } });
  expect((await auditHar([entry], options)).faults).toEqual(["headers.X-A missing"]);
  expect((await auditHar([{ ...entry, _fromCache: "disk" }], options)).faults).toEqual([]);
});

test("a form is judged without the bytes of its files", async () => {
  const contract = {
    "POST:/pets/:id": { body: { n: "number", photo: "file:accept{image/png}" }, payload_shape: "unknown" },
  };
  const faultsOf = async (...params) => {
    const request = { method: "POST", postData: { mimeType: "multipart/form-data; boundary=b", params } };
    return (await auditHar([harEntry(PET, pet, { request })], { contract })).faults;
  };
  expect(await faultsOf({ name: "n", value: "1" }, { name: "photo", fileName: "a.png" })).toEqual([]);
  expect(await faultsOf({ name: "n", value: "a" })).toEqual(["body.n type", "body.photo missing"]);
});

test("--origin leaves the calls to others out", async () => {
  const entries = [sound, harEntry("https://other.test/pets/1", {})];
  expect((await auditHar(entries)).status).toBe(1);
  expect(await auditHar(entries, { origin: "https://api.test" })).toMatchObject({
    status: 0,
    leftOut: { "foreign request": 1 },
  });
});

test("an entry is placed by its index and its line, whatever the file is called", async () => {
  const entries = [sound, harEntry(PET, { id: 1 }), {}].map((entry) => JSON.stringify(entry));
  const report = await auditChunks([Buffer.from(`{"log":{"entries":[\n${entries.join(",\n")}]}}`)], { file: "a" });
  expect([...report.violations, ...report.broken]).toMatchObject([
    { file: "a", entry: 1, line: 3 },
    { entry: 2, line: 4, reason: "it has no request" },
  ]);
});

test("a HAR that was saved without its content does not pass", async () => {
  const deleted = harEntry(PET, "", { request: { method: "DELETE" }, response: { status: 204 } });
  expect(await auditHar([deleted, answered({ size: 20 })])).toMatchObject({ calls: 2, status: 2 });
});

test("a HAR with no entries does not pass", async () => {
  expect((await auditChunks([Buffer.from(JSON.stringify(harOf()))])).status).toBe(2);
});
