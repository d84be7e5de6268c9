import { rmSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { baseOptions, scratchFolder } from "./compile.js";

/** The language service that editors use, on one file in which `¦` marks the cursor. */
export function openEditor() {
  const folder = scratchFolder();
  const file = join(folder, "open.ts");
  const { options } = ts.convertCompilerOptionsFromJson(baseOptions, folder);
  let text = "";
  let version = 0;
  const readFile = (name) => (name === file ? text : ts.sys.readFile(name));
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    readFile,
    getCompilationSettings: () => options,
    getScriptFileNames: () => [file],
    getScriptVersion: (name) => (name === file ? `${version}` : "0"),
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(readFile(name) ?? ""),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const type = (marked) => {
    text = marked.replace("¦", "");
    version++;
    return marked.indexOf("¦");
  };
  return {
    completions: (marked) =>
      service.getCompletionsAtPosition(file, type(marked), {})?.entries.map(({ name }) => name) ?? [],
    hover: (marked) =>
      ts
        .displayPartsToString(service.getQuickInfoAtPosition(file, type(marked), 1000)?.displayParts)
        .replace(/\s+/g, " "),
    close: () => rmSync(folder, { recursive: true, force: true }),
  };
}
