import assert from "node:assert/strict";
import { PROGRAMS } from "../bundle/programs.mjs";
import { bundle } from "../toolkit/bundler.mjs";
import { atMost, size, table, targetTable } from "../toolkit/tables.mjs";
import { invalidVariants } from "../validate/faults.mjs";
import { poolOf } from "../validate/values.mjs";

export const libraries = Object.keys(PROGRAMS);
export const tools = ["esbuild"];

export async function run({ libraries }) {
  const [user] = poolOf("a");
  const rows = [];
  for (const library of libraries) {
    const { minified, gzipped, exports } = await bundle(library, PROGRAMS[library]);
    assert.equal(exports.check(user), true, library);
    for (const value of invalidVariants("a", user)) assert.equal(exports.check(value), false, library);
    rows.push([library, size(minified), size(gzipped)]);
  }
  const bare = libraries.includes("payloadof")
    ? await bundle("validate", 'export { validate } from "payloadof";')
    : undefined;
  assert.ok(!bare?.files.some((file) => file.includes("@faker-js")), "Importing only validate brings in faker.");
  return [
    targetTable([
      { work: "Only `validate`, gzipped, no faker", ours: bare?.gzipped, format: size, target: atMost(7000, 5000) },
    ]),
    table(["Library, with the user's schema", "Minified", "Gzipped"], rows),
  ];
}
