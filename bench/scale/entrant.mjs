import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { checkContract, validate } from "../../dist/core.js";
import { contract } from "../validate/contract.mjs";

/** `spoil` puts a fault at the far end of the input, to prove that `passes` reads that far. */
const WORK = {
  checkContract: {
    passes: (input) => checkContract(input).length === 0,
    spoil: (input) => Object.assign(Object.values(input).at(-2).payload_shape, { last: "strnig" }),
  },
  validate: {
    passes: (input) => validate(contract, "GET:/b", input).ok,
    spoil: (input) => Object.assign(input.at(-1), { email: "nobody" }),
  },
};

const [work, path] = process.argv.slice(2);
const { passes, spoil } = WORK[work];
// Each call gets a new copy, since what was read from a contract is cached.
const load = () => JSON.parse(readFileSync(path, "utf8"));

function timeOnce() {
  const input = load();
  globalThis.gc();
  const start = performance.now();
  const verdict = passes(input);
  const time = performance.now() - start;
  assert.ok(verdict);
  return time;
}

const before = process.memoryUsage.rss();
timeOnce();
// The peak that the system reports would not do: on Linux, a child inherits its parent's.
const memory = process.memoryUsage.rss() - before;
// The first call also warmed the code up.
const time = timeOnce();

const spoiled = load();
spoil(spoiled);
assert.ok(!passes(spoiled));
console.log(JSON.stringify({ time, memory }));
