import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { describe, expect, test } from "vitest";
import { root } from "../support/folder.js";

const textOf = (file) => readFileSync(join(root, "test", file), "utf8");
const files = readdirSync(join(root, "test"), { recursive: true })
  .map((name) => name.replaceAll("\\", "/"))
  .filter((name) => name.endsWith(".ts") && !name.startsWith("released/"));

/** The packages and the files under `test` that a file imports. */
function importsOf(file) {
  if (!file.endsWith(".ts") || file.startsWith("..") || !existsSync(join(root, "test", file))) return [];
  return [...textOf(file).matchAll(/^(?:import (?!type ).*|\}) from "(.*?)"/gm)].map(([, name]) =>
    name.startsWith(".") ? posix.join(posix.dirname(file), name).replace(/\.js$/, ".ts") : name,
  );
}

function needsBuildOrCompiler(file) {
  const reached = new Set([file]);
  for (const next of reached) for (const name of importsOf(next)) reached.add(name);
  return [...reached].some((name) =>
    /^(payloadof|typescript|support\/compile(rs)?|cli\/run|package\/bundler)\b/.test(name),
  );
}

test("a test that needs the build or a compiler is named *.slow.test.ts", () => {
  const tests = files.filter((file) => file.endsWith(".test.ts") && !/^(browser|fuzz|release)\//.test(file));
  const needing = tests.filter(needsBuildOrCompiler);
  expect(needing).toContain("verify/answers.slow.test.ts");
  expect(needing.filter((file) => !file.endsWith(".slow.test.ts"))).toEqual([]);
});

test("an older compiler is reached only through withCompiler, which leaves it to test:long", () => {
  const namesOne = (file) => /(?<!from )"typescript(-6)?["/]/.test(textOf(file));
  const outsideRelease = files.filter((file) => !file.startsWith("release/"));
  expect(outsideRelease.filter(namesOne)).toEqual(["support/compilers.ts"]);
});

test("the tests of limits are tagged long", () => {
  const limits = files.filter((file) => /^limits\/.*\.test\.ts$/.test(file));
  expect(limits).not.toEqual([]);
  expect(limits.filter((file) => !/^\/\/ @module.tag long$/m.test(textOf(file)))).toEqual([]);
});

describe("the scripts", () => {
  const { scripts } = JSON.parse(textOf("../package.json"));

  test("npm test and test:long share out every test between them", () => {
    const flagsOf = (script) => /vitest run ([^&]*)/.exec(scripts[script])[1].trim();
    expect(["test", "test:long"].map(flagsOf)).toEqual(["--tagsFilter=!long", "--tagsFilter=long"]);
  });

  test("CI calls each once, but for those that are part of npm test", () => {
    const called = [...textOf("../.ci/run").matchAll(/^npm (?:run )?(test\S*)/gm)].map(([, name]) => name);
    const wanted = Object.keys(scripts).filter((name) => /^test(?!:unit|:watch)/.test(name));
    expect(called.sort()).toEqual(wanted.sort());
  });
});

test("every expected error is named", () => {
  expect(files.filter((file) => /(?<!\.not\s*)\.toThrow(Error)?\(\)/.test(textOf(file)))).toEqual([]);
});
