import { brotliCompressSync, constants, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { compressedBodies } from "../../support/compressed-bodies.js";
import { issuesOf, serveRoute } from "./support.js";

const route = { body: "string" };
const initOf = (coding, body) => ({
  method: "POST",
  headers: { "content-type": "application/json", "content-encoding": coding },
  body,
});
const jsonOfLength = (length) => JSON.stringify("a".repeat(length - 2));
const brotli = (text) => brotliCompressSync(text, { params: { [constants.BROTLI_PARAM_QUALITY]: 2 } });

describe.each([
  ["gzip", "gzip", gzipSync],
  ["gzip by its other name", "X-Gzip", gzipSync],
  ["deflate", "deflate", deflateSync],
  ["deflate with no wrapping", "deflate", deflateRawSync],
  ["br", "br", brotli],
])("a body in %s", (_, coding, compress) => {
  test("is read under Node's adapter", async () => {
    const { url, inputs } = await serveRoute(route);
    await fetch(url, initOf(coding, compress('"é"')));
    expect(inputs[0].body).toBe("é");
  });

  test("is read from a Request", async () => {
    const { url, handler, inputs } = await serveRoute(route);
    await handler(new Request(url, initOf(coding, compress('"é"'))));
    expect(inputs[0].body).toBe("é");
  });

  test("stays as it came in the handler's request", async () => {
    const { url, inputs } = await serveRoute(route);
    await fetch(url, initOf(coding, compress('"a"')));
    expect(Buffer.from(await inputs[0].request.arrayBuffer())).toEqual(compress('"a"'));
  });

  test.each([
    [50_000, 204],
    [50_001, 413],
    [1_000_000, 413],
  ])("that inflates to %i bytes gets %i under a limit of 50,000", async (length, status) => {
    const { url } = await serveRoute(route, { maxBodySize: 50_000 });
    expect((await fetch(url, initOf(coding, compress(jsonOfLength(length))))).status).toBe(status);
  });

  test("is read with no limit", async () => {
    const { url } = await serveRoute(route, { maxBodySize: Infinity });
    expect((await fetch(url, initOf(coding, compress('"a"')))).status).toBe(204);
  });

  test.each([
    ["cut short", compress(jsonOfLength(500)).subarray(0, -1)],
    ["not compressed", "not compressed"],
  ])("that is %s is a 400", async (_, body) => {
    const { url } = await serveRoute(route);
    const issues = await issuesOf(await fetch(url, initOf(coding, body)));
    expect(issues).toMatchObject([{ path: ["body"], message: expect.stringContaining("broken or cut short") }]);
  });
});

test.each(["zstd", "gzip, gzip", "constructor"])("the coding %s is a 415 that lists the known ones", async (coding) => {
  const { url } = await serveRoute(route);
  const response = await fetch(url, initOf(coding, gzipSync('"a"')));
  expect(response.status).toBe(415);
  expect(response.headers.get("accept-encoding")).toBe("gzip, deflate, br, identity");
});

test("a host with no zlib refuses br", async () => {
  const { url, handler } = await serveRoute(route);
  const request = new Request(url, initOf("br", brotli('"a"')));
  const lookUp = vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
  onTestFinished(() => lookUp.mockRestore());
  expect((await handler(request)).status).toBe(415);
});

test.each(compressedBodies)("$coding $name gets $status", async ({ coding, body, status, text }) => {
  const { url, inputs } = await serveRoute({ body_type: "text/plain" });
  const headers = { "content-type": "text/plain", "content-encoding": coding };
  const response = await fetch(url, { method: "POST", headers, body });
  expect([response.ok ? 200 : response.status, inputs[0]?.body]).toEqual([status, text]);
});
