// @module-tag long
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { beforeAll, describe, expect, test } from "vitest";
import { commandsIn, exportsIn } from "./promised.js";
import { frozenVersions, readFrozen, root } from "./releases.js";

const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const entries = Object.keys(manifest.exports).map((path) => `payloadof${path.slice(1)}`);
const sourceOf = (entry) => join(root, "src", `${entry.split("/")[1] ?? "index"}.ts`);

let program;
let checker;
beforeAll(() => {
program = ts.createProgram(entries.filter((entry) => !entry.endsWith(".json")).map(sourceOf), {
  strict: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ESNext,
  types: ["node"],
});
checker = program.getTypeChecker();
});

function findExport(entry, name) {
  const module = checker.getSymbolAtLocation(program.getSourceFile(sourceOf(entry)));
  const symbol = checker.tryGetMemberInModuleExports(name, module);
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** What `--help` says of each flag, on one line each. */
function flagsOf(command) {
  const words = command === "payloadof" ? [] : [command];
  const help = execFileSync(process.execPath, [join(root, manifest.bin.payloadof), ...words, "--help"], {
    encoding: "utf8",
  });
  // An unknown command gets the help of the whole program.
  expect(help).toContain(["Usage: payloadof", ...words, ""].join(" "));
  return help.split(/\n {2}(?=-)/).map((text) => text.replace(/\s+/g, " "));
}

describe.each(frozenVersions())("release %s", (version) => {
  const report = readFrozen(version, "api-report.txt");

  test.each(exportsIn(report))("$entry exports $name, with its members", ({ entry, name, isValue, members }) => {
    expect(entries).toContain(entry);
    const symbol = findExport(entry, name);
    expect(symbol).toBeDefined();
    if (isValue) expect(symbol.flags & ts.SymbolFlags.Value, "exists at run time").toBeTruthy();
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    expect(members.filter((member) => !checker.getPropertyOfType(type, member))).toEqual([]);
  });

  test.each(commandsIn(report))("the command $name has its flags and their choices", ({ name, flags }) => {
    const described = flagsOf(name);
    for (const { spellings, takesValue, choices } of flags) {
      const start = new RegExp(`^(-\\w, )?${spellings.join(", ")} ${takesValue ? "[<[]" : "(?!<)"}`);
      const description = described.find((text) => start.test(text));
      expect(description, spellings.join(", ")).toBeDefined();
      for (const choice of choices) expect(description).toContain(`"${choice}"`);
    }
  });
});
