// @module-tag long
import { inspect, isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { createClient } from "../../src/client.js";
import { modelOf } from "../../src/grammar/model.js";
import { mock } from "../../src/index.js";
import { mockShape } from "../../src/mock/mock-shape.js";
import { searchFor } from "../../src/model/graph.js";
import { encodingOf } from "../../src/model/media.js";
import { responseFor } from "../../src/model/route.js";
import { alternativesOf } from "../../src/model/shape.js";
import { toNodeListener } from "../../src/node.js";
import { createHandler } from "../../src/server.js";
import { validContract } from "../support/arbitrary-contract.js";
import { listen } from "./hosts.js";

/** Files as their bytes, so that they compare. */
async function comparable(value) {
  if (value instanceof Blob) return { bytes: [...new Uint8Array(await value.arrayBuffer())] };
  if (typeof value !== "object" || !value) return value;
  if (Symbol.asyncIterator in value) {
    const events = [];
    for await (const event of value) events.push(event);
    return events;
  }
  const entries = await Promise.all(Object.entries(value).map(async ([key, item]) => [key, await comparable(item)]));
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

const mixesNumbers = searchFor((shape) =>
  ["number", "bigint"].every((wanted) => alternativesOf(shape).some(({ kind }) => kind === wanted)),
);

function withWholeNumbersAlike(value) {
  if (Number.isSafeInteger(value)) return BigInt(value);
  if (typeof value !== "object" || !value) return value;
  if (Array.isArray(value)) return value.map(withWholeNumbersAlike);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withWholeNumbersAlike(item)]));
}

/** JSON spells `1` and `1n` alike, so a union of both reads either as its first member that fits. */
function expectSameJson(shape, received, sent) {
  if (mixesNumbers(shape)) expect(withWholeNumbersAlike(received)).toEqual(withWholeNumbersAlike(sent));
  else expect(received).toEqual(sent);
}

/** Text has no way to tell `null`, `[]` and absent apart, or an array of one from its item. */
function asText(value) {
  if (typeof value !== "object" || !value) return value ?? undefined;
  const entries = Object.entries(value)
    .map(([key, item]) => [key, asText(item)])
    .filter(([, item]) => item !== undefined);
  if (!entries.length) return undefined;
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/** A union is read as its first member that the text fits, which may be another member's value with the same text. */
function spelling(value) {
  if (Array.isArray(value)) return value.map(spelling).join();
  return typeof value === "object"
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, spelling(item)]))
    : `${value}`;
}

test("a mocked request reaches the handler equal, and a mocked response the caller", async () => {
  let listener;
  const server = await listen((request, response) => listener(request, response));
  onTestFinished(server.close);
  const tally = { exact: 0, respelt: 0 };
  function expectSameText(received, sent) {
    if (isDeepStrictEqual(asText(received), asText(sent))) return tally.exact++;
    expect(spelling(asText(received))).toEqual(spelling(asText(sent)));
    return tally.respelt++;
  }

  await fc.assert(
    fc.asyncProperty(validContract(), fc.nat(), async (contract, seed) => {
      const model = modelOf(contract);
      for (const route of model.routeKeys().map(model.route)) {
        const parts = ["params", "query", "headers", "cookies", "body"];
        const sent = Object.fromEntries(parts.map((part) => [part, mock(contract, route.key, { seed, part })]));
        const statuses = [route.status, 404, 503].filter((status) => responseFor(route, status));
        const status = statuses[seed % statuses.length];
        const declared = responseFor(route, status);
        // Node's own fetch and HTTP server lose a header of this name.
        if ([route.headers, declared.headers].some(({ fields }) => fields.has("__proto__"))) continue;
        const payloadFor = (offset) => mock(contract, route.key, { seed: seed + offset, status });
        const isStream = ["sse", "ndjson"].includes(encodingOf(declared, "response"));
        const answer = {
          status,
          payload: isStream ? [payloadFor(0), payloadFor(1)] : payloadFor(0),
          headers: mockShape(declared.headers, { seed, isOnWire: true }),
        };

        // The items of a header are joined by commas, so one that holds a comma is refused, as the client's tests show.
        const lists = [sent.headers, answer.headers].flatMap(Object.values).filter(Array.isArray);
        if (lists.flat().some((item) => `${item}`.includes(","))) continue;

        let received;
        const handle = (input) => {
          received = input;
          return answer;
        };
        listener = toNodeListener(createHandler(contract, { [route.key]: handle }, { partial: true }));
        const result = await createClient(contract, { baseUrl: server.url })(route.key, sent);

        expect(result.status, inspect(result.error, { depth: 4 })).toBe(status);
        const payload = await comparable(result.ok ? result.data : result.error);
        expectSameJson(declared.shape, payload, await comparable(answer.payload));
        expectSameText(
          Object.fromEntries(Object.keys(answer.headers).map((name) => [name, result.headers[name]])),
          answer.headers,
        );
        for (const part of parts) {
          const [got, wanted] = [await comparable(received[part]), await comparable(sent[part])];
          if (part === "body" && !["form", "multipart"].includes(encodingOf(route.body, "request")))
            expectSameJson(route.body.shape, got, wanted);
          else expectSameText(got, wanted);
        }
      }
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: 300, endOnFailure: true },
  );
  expect(tally.exact).toBeGreaterThan(10 * tally.respelt);
});
