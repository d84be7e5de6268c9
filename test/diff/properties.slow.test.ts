// @module-tag long
import fc from "fast-check";
import { expect, test } from "vitest";
import { createClient } from "../../src/client.js";
import { compareContracts } from "../../src/diff/compare-contracts.js";
import { modelOf } from "../../src/grammar/model.js";
import { exactValueOf } from "../../src/http/read-exact.js";
import { readHeaders } from "../../src/http/read-text.js";
import { stringifyExact } from "../../src/http/write-exact.js";
import { writeHeaders } from "../../src/http/write-text.js";
import { ContractError, checkContract, mock, validate } from "../../src/index.js";
import { mockShape } from "../../src/mock/mock-shape.js";
import { encodingOf, holdsFile } from "../../src/model/media.js";
import { responseFor } from "../../src/model/route.js";
import { diff } from "../../src/openapi/diff.js";
import { createHandler } from "../../src/server.js";
import { validatorOfShape } from "../../src/validator/validator.js";
import { rolled } from "../support/arbitrary/dice.js";
import { validContract } from "../support/arbitrary-contract.js";
import { edited } from "./edits.js";

const STATUSES = [200, 201, 202, 204, 205, 206, 299, 304, 399, 400, 404, 409, 418, 499, 500, 599];
const MOCKS = ["always", "never", "sometimes", "sometimes"].map((optionals, seed) => ({ optionals, seed }));

/** Makes a test of whether a request that the old client sends reaches the handler of a server that keeps to `contract`. */
function servingTest(before, contract) {
  let served = false;
  const serve = () => {
    served = true;
    return new Response(null, { status: 499 });
  };
  const handlers = Object.fromEntries(
    modelOf(contract)
      .routeKeys()
      .map((key) => [key, serve]),
  );
  const call = createClient(before, { fetch: createHandler(contract, handlers), validate: false });
  return async (route, input) => {
    served = false;
    await call(route, input).catch(() => {});
    return served;
  };
}

/** A value as its receiver reads it: JSON doesn't say which numbers are bigints. */
function received(shape, value) {
  if (value === undefined || value instanceof Blob || holdsFile(shape)) return value;
  const text = stringifyExact(value);
  return exactValueOf(shape, JSON.parse(text), text).value;
}

/** A contract as a client holds responses to it. */
const opened = (contract) => JSON.parse(JSON.stringify(contract), (key, value) => (key === "closed" ? false : value));

function headersFit(shape, values) {
  const headers = new Headers();
  try {
    writeHeaders(headers, values);
  } catch {
    // No header can carry a list of dates that hold commas, so it fits neither contract.
    return false;
  }
  return validatorOfShape(shape, "allow").is(readHeaders(shape, headers));
}

/** One status for each pair of responses, since a range or a default gives all its statuses the same mocks. */
function distinctStatuses(old, now) {
  const isAlike = (one, other) =>
    one < 300 === other < 300 && [old, now].every((route) => responseFor(route, one) === responseFor(route, other));
  return STATUSES.filter((status) => !STATUSES.some((earlier) => earlier < status && isAlike(status, earlier)));
}

/** What fails between old callers and the new server. Text goes over the wire, where `null` and `[]` are absent. */
async function* failuresOf(before, after) {
  const lenient = opened(before);
  const isServedNow = servingTest(before, after);
  for (const key of modelOf(before).routeKeys()) {
    const [old, now] = [before, after].map((contract) => modelOf(contract).route(key));
    const statuses = distinctStatuses(modelOf(lenient).route(key), now);
    for (const options of MOCKS) {
      const parts = ["params", "query", "headers", "cookies", "body"];
      const input = Object.fromEntries(parts.map((part) => [part, mock(before, key, { ...options, part })]));
      const isForm = ["form", "multipart"].includes(encodingOf(old.body, "request"));
      if (!isForm && !validate(after, key, received(now.body.shape, input.body), { part: "body" }).ok)
        yield [key, "body", input.body];
      if (!(await isServedNow(key, input)) && (await servingTest(before, before)(key, input)))
        yield [key, "request", input];

      for (const status of statuses) {
        const [expected, sent] = [responseFor(modelOf(lenient).route(key), status), responseFor(now, status)];
        if (sent && !expected && status < 300) yield [key, status, "undeclared"];
        if (!sent || !expected) continue;
        const payload = mock(after, key, { ...options, status });
        if (!validate(lenient, key, received(expected.shape, payload), { status }).ok) yield [key, status, payload];
        const headers = mockShape(sent.headers, { ...options, isOnWire: true });
        if (!headersFit(expected.headers, headers) && headersFit(sent.headers, headers)) yield [key, status, headers];
      }
    }
  }
}

async function firstFailure(before, after) {
  try {
    return (await failuresOf(before, after).next()).value ?? "none";
  } catch (error) {
    // An edit can leave a shape with no value, such as a UUID of at most 9 characters.
    if (error instanceof ContractError && error.issues[0].code === "unmockable") return "unmockable";
    throw error;
  }
}

test("a contract is the same as a copy of itself with its keys reversed", () => {
  const reversed = (_key, value) =>
    value && Object.getPrototypeOf(value) === Object.prototype
      ? Object.fromEntries(Object.entries(value).reverse())
      : value;
  fc.assert(
    fc.property(validContract(), (contract) => {
      expect(diff(contract, JSON.parse(JSON.stringify(contract)))).toEqual([]);
      expect(diff(contract, JSON.parse(JSON.stringify(contract), reversed))).toEqual([]);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("when nothing breaks, old requests pass the new contract and new responses pass the old", async () => {
  const tally = { same: 0, safe: 0, breaking: 0, witnessed: 0 };
  const edits = validContract({ maxRoutes: 1, hostile: false }).chain((contract) =>
    rolled((dice) => [contract, edited(dice, contract)]),
  );
  for (const [contract, copy] of fc.sample(edits, { seed: 2, numRuns: 700 })) {
    if (checkContract(copy).length) continue;
    for (const [before, after] of [
      [contract, copy],
      [copy, contract],
    ]) {
      // `diff` would check both contracts again, which takes longer than comparing them.
      const changes = compareContracts(modelOf(before), modelOf(after));
      const failure = await firstFailure(before, after);
      if (failure === "unmockable") continue;
      if (changes.some(({ breaking }) => breaking)) {
        tally.breaking++;
        if (failure !== "none") tally.witnessed++;
      } else {
        expect(failure, JSON.stringify({ before, after, changes })).toBe("none");
        tally[changes.length ? "safe" : "same"]++;
      }
    }
  }
  expect(Math.min(tally.same, tally.safe, tally.breaking)).toBeGreaterThan(150);
  // Calling everything breaking would pass the check above, so most such verdicts must have a failing mock.
  expect(tally.witnessed / tally.breaking).toBeGreaterThan(0.6);
});

test("when nothing breaks, old clients' messages pass the new contract and new servers' messages pass the old", () => {
  const edits = validContract({ maxRoutes: 1, hostile: false, sockets: true }).chain((contract) => {
    const key = Object.keys(contract).find((name) => name.startsWith("WS:"));
    const { client_messages = null, server_messages = null } = contract[key];
    const config = { serializers: contract.config?.serializers ?? {} };
    // The edits know the keys of an HTTP route.
    const asHttp = { "POST:/a": { body: client_messages, payload_shape: server_messages }, config };
    const asSocket = ({ "POST:/a": route, config }) => ({
      "WS:/a": { client_messages: route.body ?? null, server_messages: route.payload_shape ?? null },
      config,
    });
    return rolled((dice) => [asSocket(asHttp), asSocket(edited(dice, asHttp))]);
  });
  let safeChanges = 0;
  for (const pair of fc.sample(edits, { seed: 3, numRuns: 120 })) {
    if (pair.flatMap(checkContract).length) continue;
    for (const [before, after] of [pair, pair.toReversed()]) {
      const changes = compareContracts(modelOf(before), modelOf(after));
      if (!changes.length || changes.some(({ breaking }) => breaking)) continue;
      safeChanges++;
      for (const [side, sender, receiver] of [
        ["client", before, after],
        ["server", after, opened(before)],
      ]) {
        const [sent, accepted] = [sender, receiver].map((contract) => modelOf(contract).route("WS:/a").messages[side]);
        for (const options of sent.kind === "absent" ? [] : MOCKS) {
          const message = received(accepted, mockShape(sent, options));
          expect(validatorOfShape(accepted, "allow").is(message), JSON.stringify({ before, after })).toBe(true);
        }
      }
    }
  }
  expect(safeChanges).toBeGreaterThan(10);
});
