import fc from "fast-check";
import { expect, test } from "vitest";
import { modelOf } from "../../src/grammar/model.js";
import { shapeOf } from "../../src/grammar/target.js";
import { stringifyExact } from "../../src/http/write-exact.js";
import { mock, validate } from "../../src/index.js";
import { isContainer, isList } from "../../src/model/kinds.js";
import { writeKey } from "../../src/model/records.js";
import { alternativesOf } from "../../src/model/shape.js";
import { validContract } from "../support/arbitrary-contract.js";
import { checkedMock } from "./support.js";

function targetsOf(contract) {
  const model = modelOf(contract);
  const ofRoute = (key) => [
    ...["body", "query", "params", "headers", "cookies"].map((part) => [key, { part }]),
    ...Object.keys(model.route(key).responses)
      .filter((status) => status !== "default")
      .map((status) => [key, { status: +status.replace("XX", "99") }]),
  ];
  return [...model.serializerNames().map((name) => [name, {}]), ...model.routeKeys().flatMap(ofRoute)];
}

/** The places in a value whose shape is certain: no `unknown`, and no choice between objects or arrays, above them. */
function* placesIn(shape, holder, key, path) {
  const members = alternativesOf(shape);
  if (members.some(({ kind }) => kind === "unknown")) return;
  yield { holder, key, path };
  const value = holder[key];
  if (typeof value !== "object" || !value || value instanceof Blob) return;
  const [member, rival] = members.filter((each) => isContainer(each) && isList(each) === Array.isArray(value));
  for (const inner of rival ? [] : Object.keys(value)) {
    const innerShape = member.item ?? member.items?.[inner] ?? member.fields.get(inner)?.shape ?? member.rest;
    yield* placesIn(innerShape, value, inner, [...path, isList(member) ? +inner : inner]);
  }
}

test("every mock is valid, survives JSON and repeats under its seed", () => {
  const optionals = fc.constantFrom("always", "sometimes", "never");
  fc.assert(
    fc.property(validContract(), fc.integer(), optionals, (contract, seed, optionals) => {
      const copy = JSON.parse(JSON.stringify(contract));
      for (const [target, where] of targetsOf(contract)) {
        const options = { ...where, seed, optionals };
        expect(stringifyExact(checkedMock(contract, target, options))).toBe(
          stringifyExact(mock(copy, target, options)),
        );
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("a mock with one value broken fails at exactly that path", () => {
  let nested = 0;
  fc.assert(
    fc.property(validContract(), fc.nat(), (contract, seed) => {
      for (const [target, where] of targetsOf(contract)) {
        const root = [mock(contract, target, { ...where, seed })];
        const places = [...placesIn(shapeOf(contract, target, where), root, 0, [])];
        if (!places.length) continue;
        const { holder, key, path } = places[seed % places.length];
        writeKey(holder, key, Number.NaN);
        expect(validate(contract, target, root[0], where).issues?.map((issue) => issue.path)).toEqual([path]);
        if (path.length > 1) nested++;
      }
    }),
    { seed: 2, numRuns: 200 },
  );
  expect(nested).toBeGreaterThan(200);
});

test("one mock given as overrides to another comes out valid", () => {
  fc.assert(
    fc.property(validContract(), fc.nat(), (contract, seed) => {
      for (const [target, where] of targetsOf(contract)) {
        const overrides = mock(contract, target, { ...where, seed, optionals: "sometimes" });
        checkedMock(contract, target, { ...where, seed: seed + 1, overrides, params: { id: "7" } });
      }
    }),
    { seed: 3, numRuns: 100 },
  );
});
