import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import * as source from "../../src/client.js";
import { modelOf } from "../../src/grammar/model.js";
import { mock } from "../../src/index.js";
import { createMockHandler } from "../../src/mock-server.js";
import { validContract } from "../support/arbitrary-contract.js";
import { canGenerateCode } from "../support/code-generation.js";
import { json, serve } from "../support/http.js";
import { bundle, load } from "./bundler.js";

/** 5% above the measured size, so that an accident is seen. */
const MAX_GZIPPED_BYTES = 31_500;

const from = "payloadof/client";

test("the client keeps to its size, with no faker, code generator or hints", async () => {
  const code = await bundle("createClient", { from });
  expect(gzipSync(code).length).toBeLessThanOrEqual(MAX_GZIPPED_BYTES);
  expect(code).toContain("against the contract");
  expect(code).not.toMatch(/faker|\bFunction\(|Did you mean/i);
});

/** A result or an error, in a form that compares across copies of the library. */
async function outcomeOf(call) {
  try {
    const { status, headers, data, error } = await call;
    let body = data ?? error;
    if (body instanceof Blob) body = await body.text();
    else if (body?.[Symbol.asyncIterator]) {
      const events = [];
      for await (const event of body) events.push(event);
      body = events;
    }
    return { kind: "result", status, headers: Object.entries(headers), body };
  } catch ({ name, message, issues, body }) {
    return { kind: name, message, issues, body };
  }
}

function withoutBoundary({ method, url, headers, body }) {
  const [, boundary = "\0"] = /boundary=(.*)/.exec(headers["content-type"]) ?? [];
  return JSON.stringify([method, url, headers, body.toString("latin1")]).replaceAll(boundary, "");
}

describe.runIf(canGenerateCode)("a production client", { tags: "long" }, () => {
  const bundled = {};
  beforeAll(async () => Object.assign(bundled, await load("createClient", { from })));

  test("sends the same requests, and gives the same results and errors", async () => {
    let answer;
    const { url: baseUrl, requests } = await serve((response) => {
      response.sendDate = false;
      response.writeHead(answer.status, answer.headers).end(answer.body);
    });
    const seen = {};
    await fc.assert(
      fc.asyncProperty(validContract(), fc.nat(), fc.json({ maxDepth: 2 }), async (contract, seed, junk) => {
        const mocked = createMockHandler(contract, { seed });
        for (const key of modelOf(contract).routeKeys()) {
          const parts = ["params", "query", "headers", "cookies", "body"];
          const input = Object.fromEntries(parts.map((part) => [part, mock(contract, key, { seed, part })]));
          let sound = { status: 200, headers: [] };
          const record = async (request) => {
            const response = await mocked(request);
            const body = Buffer.from(await response.clone().arrayBuffer());
            const headers = [...response.headers].filter(([name]) => name !== "content-length").flat();
            sound = { status: response.status, headers, body };
            return response;
          };
          await outcomeOf(source.createClient(contract, { fetch: record })(key, input));

          for (answer of [sound, { ...sound, body: junk }, { status: [201, 404, 503][seed % 3], body: junk }]) {
            const runWith = async ({ createClient }) => ({
              outcome: await outcomeOf(createClient(contract, { baseUrl })(key, input)),
              sent: requests.splice(0).map(withoutBoundary),
            });
            const actual = await runWith(bundled);
            expect(actual).toEqual(await runWith(source));
            seen[actual.outcome.kind] = (seen[actual.outcome.kind] ?? 0) + 1;
          }
        }
      }),
      { seed: 1, numRuns: 150, endOnFailure: true },
    );
    expect(Math.min(seen.result, seen.ContractViolationError)).toBeGreaterThan(200);
  });

  test.each([
    ["unknown_target", "GET:/none", []],
    ["unknown_target", "config", []],
    ["unknown_type", "GET:/type", ["config", "serializers", "Inner", "a"]],
    ["unknown_decorator", "GET:/decorator", ["GET:/decorator", "payload_shape"]],
    ["cycle", "GET:/cycle", ["config", "serializers", "Loop"]],
  ])("throws %s for %s each time, sends nothing, and still serves other routes", async (code, key, path) => {
    const contract = {
      "GET:/type": { payload_shape: "Outer" },
      "GET:/decorator": { payload_shape: "string:emial" },
      "GET:/cycle": { payload_shape: "Loop" },
      "GET:/sound": { payload_shape: "number" },
      config: { serializers: { Outer: { "inner?": "Inner" }, Inner: { a: "strng" }, Loop: "Loop|null" } },
    };
    const { url: baseUrl, requests } = await serve(json(1));
    const api = bundled.createClient(contract, { baseUrl });
    for (const _ of [1, 2])
      expect(await outcomeOf(api(key))).toMatchObject({ kind: "ContractError", issues: [{ code, path }] });
    expect(requests).toEqual([]);
    expect((await api("GET:/sound")).data).toBe(1);
  });
});
