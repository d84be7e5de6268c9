import { createHash } from "node:crypto";
import { existsSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { versionOf } from "./machine.mjs";
import { scratchFile, scratchRoot } from "./scratch.mjs";

const require = createRequire(import.meta.url);

function transform(source) {
  const ts = require("typescript");
  const options = { strict: true, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.NodeNext, types: [] };
  const program = ts.createProgram([scratchFile("typia-source.mts", source)], options);
  const addDiagnostic = ({ messageText }) => {
    throw new Error(`typia: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
  };
  const before = [require("typia/lib/transform").default(program, {}, { addDiagnostic })];
  let output;
  const keep = (_, text) => {
    output = text;
  };
  program.emit(undefined, keep, undefined, false, { before });
  return output;
}

/** Runs typia's compile-time transform, and gives the path of the module. It takes seconds, so the result is kept. */
export function buildWithTypia(source) {
  const hash = createHash("sha256")
    .update(`${versionOf("typia")} ${source}`)
    .digest("hex");
  const path = join(scratchRoot, `typia-${hash.slice(0, 16)}.mjs`);
  if (!existsSync(path)) writeFileSync(path, transform(source));
  return path;
}
