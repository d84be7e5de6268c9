import { compareContracts } from "../../diff/compare-contracts.js";
import { formatMarkdown, formatText, summarize } from "../../diff/report.js";
import { escapeControls } from "../../node/finding.js";
import { readContract } from "../../node/read-contract.js";
import { modelOf } from "../../parse/model.js";
import type { CommonOptions, ExitStatus } from "../command.js";
import { printJson, say } from "../output.js";

interface Options extends CommonOptions {
  markdown?: boolean;
}

export function run(options: Options, oldFile: string, newFile: string): ExitStatus {
  const changes = compareContracts(modelOf(readContract(oldFile).contract), modelOf(readContract(newFile).contract));
  const ok = !changes.some(({ breaking }) => breaking);
  const { stdout } = process;
  if (options.json) printJson({ ok, changes });
  else if (options.markdown) stdout.write(formatMarkdown(changes, escapeControls));
  else {
    stdout.write(formatText(changes, escapeControls, stdout.isTTY && stdout.hasColors()));
    say(summarize(changes));
  }
  return ok ? 0 : 1;
}
