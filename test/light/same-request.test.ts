import fc from "fast-check";
import { expect, test } from "vitest";
import { createClient } from "../../src/client.js";
import { modelOf } from "../../src/grammar/model.js";
import { membersUnder } from "../../src/http/places.js";
import { holdsStyle, ownStyleUnder, placeOf, placeUnder } from "../../src/http/styles.js";
import { travelsAsJsonPart } from "../../src/http/write-body.js";
import { mock } from "../../src/index.js";
import { createLightClient, encoder } from "../../src/light.js";
import { holdsBigint } from "../../src/model/graph.js";
import { childrenOf } from "../../src/model/kinds.js";
import { encodingOf, mediaTypeOf } from "../../src/model/media.js";
import { alternativesOf, unionOf } from "../../src/model/shape.js";
import { validContract } from "../support/arbitrary-contract.js";

const PARTS = ["params", "query", "headers", "cookies", "body"];
const baseUrl = "https://api.example.com/v1/";

async function requestOf(call) {
  let seen;
  const fetch = async (request) => {
    const [, boundary = "\0"] = /boundary=(.*)/.exec(request.headers.get("content-type")) ?? [];
    // The full client words `Accept` by the route's responses.
    const headers = [...request.headers].filter(([name]) => name !== "accept");
    const body = Buffer.from(await request.arrayBuffer()).toString("latin1");
    seen = JSON.stringify([request.method, request.url, headers, body]).replaceAll(boundary, "");
    return new Response(null, { status: 418 });
  };
  await call({ baseUrl, fetch, validate: false }).catch(() => {});
  return seen;
}

/** The styles that the compiler would ask for. */
function stylesOf(shape, values, fallback, isMultipart) {
  const holders = alternativesOf(shape);
  const styleOf = (key) =>
    isMultipart && !ownStyleUnder(holders, key) && travelsAsJsonPart(unionOf(membersUnder(holders, key)))
      ? "json-part"
      : placeUnder(placeOf(shape, fallback), key).style;
  return Object.fromEntries(Object.keys(values ?? {}).map((key) => [key, styleOf(key)]));
}

const hasNestedStyle = (shape) =>
  alternativesOf(shape).flatMap(childrenOf).flatMap(alternativesOf).flatMap(childrenOf).some(holdsStyle);
const isFlat = (query) =>
  Object.values(query)
    .flat()
    .every((value) => typeof value !== "object" || value === null);

test("the light and the full client send the same request", { tags: "long" }, async () => {
  const tally = { plain: 0, encoded: 0 };
  await fc.assert(
    fc.asyncProperty(validContract(), fc.nat(), async (contract, seed) => {
      const model = modelOf(contract);
      for (const route of model.routeKeys().map(model.route)) {
        const shapes = [route.params, route.query, route.headers, route.cookies, route.body.shape];
        const encoding = encodingOf(route.body, "request");
        const isForm = encoding === "form" || encoding === "multipart";
        const styled = isForm ? [route.query, route.body.shape] : [route.query];
        // The compiler refuses these.
        if (route.messages || shapes.some((shape) => holdsBigint(shape)) || styled.some(hasNestedStyle)) continue;
        const input = Object.fromEntries(PARTS.map((part) => [part, mock(contract, route.key, { seed, part })]));
        const full = await requestOf((options) => createClient(contract, options)(route.key, input));
        if (!full) continue;

        const bodyType = mediaTypeOf(route.body, "request");
        const query = stylesOf(route.query, input.query, route.style, false);
        const body = isForm ? stylesOf(route.body.shape, input.body, route.style, encoding === "multipart") : {};
        const lightWith = (encode) =>
          requestOf((options) => createLightClient(options)(route.key, { ...input, bodyType, encode }));
        expect(await lightWith(encoder({ query, body }))).toBe(full);
        tally.encoded++;

        const hasPlainQuery = isFlat(input.query) && Object.values(query).every((style) => style === "repeat");
        const hasPlainBody = encoding === "none" || (encoding === "json" && !(input.body instanceof Blob));
        if (!hasPlainQuery || !hasPlainBody || Object.keys(input.cookies).length) continue;
        expect(await lightWith(undefined)).toBe(full);
        tally.plain++;
      }
    }),
    { seed: 1, numRuns: 200, endOnFailure: true },
  );
  expect(tally.plain).toBeGreaterThan(100);
  expect(tally.encoded - tally.plain).toBeGreaterThan(50);
});
