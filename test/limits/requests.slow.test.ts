// @module-tag long
import { expect, test } from "vitest";
import { inChild } from "./capped.js";

test("a name in a query nests 200 deep", () => {
  const outcomes = inChild(async ({ createHandler }) => {
    const serializers = { Node: { "a?": "Node", "b?": "string" } };
    const handler = createHandler(
      { "GET:/a": { query: "Node", status: 204 }, config: { serializers } },
      { "GET:/a": () => ({}) },
    );
    const results = [];
    for (const depth of [200, 201, 100_000]) {
      const response = await handler(new Request(`http://localhost/a?a${"[a]".repeat(depth - 2)}[b]=1`));
      results.push(response.ok || (await response.json()).issues[0].code);
    }
    return results;
  });
  expect(outcomes).toEqual([true, "too_deep", "too_deep"]);
});

test("a bigint has 1,000 digits, however it is written", () => {
  const outcomes = inChild(async ({ createHandler }) => {
    const handler = createHandler(
      { "POST:/a": { body: "bigint", payload_shape: "bigint" } },
      { "POST:/a": ({ body }) => ({ payload: body }) },
    );
    const headers = { "content-type": "application/json" };
    const results = [];
    for (const body of ["9".repeat(1000), "1e999", "9".repeat(1001), "1e1000", "1e999999999"]) {
      const response = await handler(new Request("http://localhost/a", { method: "POST", headers, body }));
      results.push(response.ok ? (await response.text()).length : (await response.json()).issues[0].code);
    }
    return results;
  });
  expect(outcomes).toEqual([1000, 1000, "too_big", "too_big", "too_big"]);
});

test("a compressed body inflates to 1 MiB", () => {
  const statuses = inChild(async ({ createHandler, load }) => {
    const { brotliCompressSync, constants, deflateSync, gzipSync } = await load("node:zlib");
    const br = (bytes) => brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } });
    const handler = createHandler({ "POST:/a": { body_type: "text/plain", status: 204 } }, { "POST:/a": () => ({}) });
    const results = {};
    for (const [coding, compress] of Object.entries({ gzip: gzipSync, deflate: deflateSync, br })) {
      const headers = { "content-type": "text/plain", "content-encoding": coding };
      results[coding] = [];
      for (const size of [2 ** 20, 2 ** 20 + 1]) {
        const body = compress(Buffer.alloc(size, "a"));
        results[coding].push(
          (await handler(new Request("http://localhost/a", { method: "POST", headers, body }))).status,
        );
      }
    }
    return results;
  });
  expect(statuses).toEqual({ gzip: [204, 413], deflate: [204, 413], br: [204, 413] });
});

test("a default fills in 10,000 other arrays or objects", () => {
  const codes = inChild(({ checkContract }) =>
    [10_000, 10_001].map((length) => {
      const rows = { $shape: [{ tags: { $shape: "string[]", default: [] } }], default: Array(length).fill({}) };
      return checkContract({ "POST:/a": { body: { rows }, status: 204 } }).map(({ code }) => code);
    }),
  );
  expect(codes).toEqual([[], ["too_large"]]);
});

test("a multipart form has 10,000 parts and 2 MiB that are not files, unless maxBodySize is given", () => {
  const outcomes = inChild(async ({ createHandler }) => {
    const MIB = 2 ** 20;
    const body = {
      "f?": "file[]",
      "t?": "string[]",
      "j?": { x: [{ "a?": "string" }] },
      "m?": { "[string]": "string" },
    };
    const contract = { "POST:/a": { body, status: 204 } };
    const part = (name, content, more = "") =>
      `--b\r\nContent-Disposition: form-data; name=${name}${more}\r\n\r\n${content}\r\n`;
    const file = (content) => part("f", content, "; filename=a");
    const objects = (bytes) => `{"x":[${"{},".repeat(bytes / 3 - 5)}{}]}`;
    async function send(parts, options) {
      const handler = createHandler(contract, { "POST:/a": () => ({}) }, options);
      const headers = { "content-type": "multipart/form-data; boundary=b" };
      const init = { method: "POST", headers, body: `${parts}--b--\r\n` };
      const response = await handler(new Request("http://localhost/a", init));
      return response.ok || `${response.status} ${(await response.json()).detail}`;
    }
    const roomy = { maxBodySize: 10 * MIB };
    return {
      parts: [await send(file("a").repeat(10_000)), await send(file("a").repeat(10_001))],
      tinyFiles: await send(file("a").repeat(160_000)),
      boundaries: await send("--b\r\n".repeat(2 * MIB - 2)),
      // Each name is one byte more.
      text: [await send(part("t", "a".repeat(MIB - 1)).repeat(2)), await send(part("t", "a".repeat(2 * MIB)))],
      json: [await send(part("j", objects(2 * MIB))), await send(part("j", objects(9 * MIB)))],
      jsonAsFile: await send(part("j", objects(9 * MIB), "; filename=blob\r\nContent-Type: application/json")),
      names: await send(part(`m${"[a]".repeat(300)}`, "").repeat(9000)),
      largeFile: await send(file("a".repeat(9 * MIB))),
      explicit: [await send(file("a").repeat(10_001), roomy), await send(part("t", "a".repeat(9 * MIB)), roomy)],
    };
  });
  const tooMany = "413 The form has more than 10000 parts";
  const tooLong = "413 The form has more than 2097152 bytes that are not in files";
  expect(outcomes).toEqual({
    parts: [true, tooMany],
    tinyFiles: tooMany,
    boundaries: tooMany,
    text: [true, tooLong],
    json: [true, tooLong],
    jsonAsFile: tooLong,
    names: tooLong,
    largeFile: true,
    explicit: [true, true],
  });
});
