import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";

const [program, payloads] = process.argv.slice(2).map((path) => pathToFileURL(path));
const { valid, invalid } = await import(payloads);

const start = performance.now();
const { check } = await import(program);
const verdict = check(valid);
const time = performance.now() - start;

assert.equal(verdict, true);
for (const value of invalid) assert.equal(check(value), false, JSON.stringify(value));
console.log(JSON.stringify({ time }));
