// A module in libraries/ exports `guard(workload, strict, built)`, which gives a function from a value to a boolean,
// and `reporter(built)`, which gives the means to list and read the issues of a user.
import assert from "node:assert/strict";
import { invalidVariants, widerVariants } from "./faults.mjs";
import { BAD_FIELDS, poolOf } from "./values.mjs";

function verdicts(run, workload, strict) {
  const pool = poolOf(workload);
  function prove() {
    for (const value of pool) assert.equal(run(value), true);
    for (const value of invalidVariants(workload, pool[0])) assert.equal(run(value), false, JSON.stringify(value));
    for (const value of widerVariants(workload, pool[0])) assert.equal(run(value), !strict, JSON.stringify(value));
  }
  return { pool, run, prove };
}

function reports({ issuesOf, messageOf, fieldOf }) {
  const pool = poolOf("d");
  function run(value) {
    let length = 0;
    for (const issue of issuesOf(value)) length += messageOf(issue).length;
    return length;
  }
  const prove = () => assert.deepEqual([...new Set(issuesOf(pool[0]).map(fieldOf))].sort(), BAD_FIELDS);
  return { pool, run, prove };
}

export async function prepare({ library, workload, strict = false, form = "guard", built }) {
  const adapter = await import(`./libraries/${library}.mjs`);
  if (workload === "d") return reports(await adapter.reporter(built));
  return verdicts(await adapter[form](workload, strict, built), workload, strict);
}
