import { statSync } from "node:fs";
import type { DiffWarning } from "../../diff/change.js";
import { formatMarkdown, formatText, summarize } from "../../diff/report.js";
import { escapeControls } from "../../files/finding.js";
import { assertSound, inspectContract } from "../../files/read-contract.js";
import { readOpenAPI } from "../../files/read-openapi.js";
import { isModuleFile } from "../../files/run-module.js";
import { diff } from "../../openapi/diff.js";
import { isOpenAPI } from "../../openapi/is-openapi.js";
import { countOf } from "../../walker/describe.js";
import type { CommonOptions, ExitStatus } from "../command.js";
import { printJson, say, warn } from "../output.js";

interface Options extends CommonOptions {
  markdown?: boolean;
}

/** A document can have hundreds of warnings, so a terminal gets just their number. */
function printWarnings(file: string, warnings: DiffWarning[]): void {
  const ofImport = warnings.filter(({ pointer }) => pointer !== undefined);
  if (ofImport.length) {
    const tally = countOf(ofImport.length, "warning");
    warn(`${file} imports with ${tally}, so a change may go unseen: 'payloadof import' lists them`);
  }
  for (const { pointer, message } of warnings) if (pointer === undefined) warn(message);
}

function readSide(file: string): object {
  if (/\.ya?ml$/i.test(file)) return readOpenAPI(file);
  const inspected = inspectContract(file);
  if (isOpenAPI(inspected.contract)) {
    // Reading it again brings in the files that it refers to, but a pipe can be read only once.
    const isJsonFile = !isModuleFile(file) && statSync(inspected.file).isFile();
    return isJsonFile ? readOpenAPI(file) : inspected.contract;
  }
  assertSound(inspected);
  return inspected.contract;
}

export function run(options: Options, oldFile: string, newFile: string): ExitStatus {
  const warnings: DiffWarning[] = [];
  const changes = diff(readSide(oldFile), readSide(newFile), { onWarning: (warning) => warnings.push(warning) });
  printWarnings(
    oldFile,
    warnings.filter(({ side }) => side === "old"),
  );
  printWarnings(
    newFile,
    warnings.filter(({ side }) => side === "new"),
  );
  const ok = !changes.some(({ breaking }) => breaking);
  const { stdout } = process;
  if (options.json) printJson({ ok, changes, ...(warnings.length > 0 && { warnings }) });
  else if (options.markdown) stdout.write(formatMarkdown(changes, escapeControls, warnings));
  else {
    stdout.write(formatText(changes, escapeControls, stdout.isTTY && stdout.hasColors()));
    say(summarize(changes, warnings));
  }
  return ok ? 0 : 1;
}
