// Vitest strips types without checking them, so a type assertion in an ordinary test could never fail.
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { root } from "../support/folder.js";

const textOf = (file) => readFileSync(join(root, file), "utf8");
const ASSERTERS = [
  "expectTypeOf",
  "assertType",
  "expectType",
  "expectError",
  "expectAssignable",
  "expectNotAssignable",
];
const SUSPECT = new RegExp([...ASSERTERS, "satisfies", "ts-expect-error"].join("|"));

/** Parses the text, since the programs that tests give to a compiler are strings that hold these same words. */
function assertsTypes(text) {
  if (!SUSPECT.test(text)) return false;
  const source = ts.createSourceFile("file.ts", text, ts.ScriptTarget.Latest);
  const asserts = (node) =>
    ts.isSatisfiesExpression(node) ||
    (ts.isIdentifier(node) && ASSERTERS.includes(node.text)) ||
    ts.forEachChild(node, asserts);
  return Boolean(source.commentDirectives?.length || asserts(source));
}

const files = readdirSync(join(root, "test"), { recursive: true })
  .map((name) => `test/${name.replaceAll("\\", "/")}`)
  .filter((file) => file.endsWith(".ts"));

/** A release's program, or a file that a test beside it names and gives to `compile`. */
function isCompiled(file) {
  if (/^test\/released\/[^/]+\//.test(file)) return true;
  const beside = files.filter((other) => other !== file && dirname(other) === dirname(file)).map(textOf);
  return beside.some((text) => text.includes(`"${basename(file, "ts")}`) && text.includes("await compile("));
}

test.each([
  ["expectTypeOf(1).toBeString();", true],
  ["// @ts-expect-error\nrun(1);", true],
  ["run(1 satisfies string);", true],
  ["compile(`\n// @ts-expect-error\n1 satisfies string;`);", false],
])("%j asserts a type: %s", (text, asserts) => {
  expect(assertsTypes(text)).toBe(asserts);
});

test("type assertions stand only in test-d, or in a file that a test compiles", () => {
  expect(files.filter((file) => assertsTypes(textOf(file)) && !isCompiled(file))).toEqual([]);
});

const entries = Object.keys(JSON.parse(textOf("package.json")).exports)
  .filter((path) => !path.endsWith(".json"))
  .map((path) => path.slice(2) || "index");

test.each(entries)("test-d/%s.test-d.ts asserts the types of its entry point", (entry) => {
  const text = textOf(`test-d/${entry}.test-d.ts`);
  expect(text).toContain(`from "../src/${entry}.js"`);
  expect(assertsTypes(text)).toBe(true);
});
