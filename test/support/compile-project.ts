import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import type TypeScript from "typescript";
import { QUICKEST } from "./compilers.js";

export interface Compiled {
  errors: { file?: string; line: number; column: number; message: string }[];
  instantiations: number;
}

const require = createRequire(import.meta.url);

/** Does what `tsc` does in a folder with a tsconfig.json. */
export async function compileProject(folder: string, compiler = QUICKEST): Promise<Compiled> {
  // TypeScript 7 is a native program. The others take several times as long in a new process as in a warm one.
  return compiler === QUICKEST ? compileInChild(folder) : compileHere(folder, require(compiler));
}

/** `bin/tsc` starts Node only to start this program, which takes as long as a small compilation. */
function nativeCompiler(): string {
  const beside = createRequire(require.resolve(`${QUICKEST}/package.json`));
  return join(
    dirname(beside.resolve(`@typescript/typescript-${process.platform}-${process.arch}/package.json`)),
    "lib/tsc",
  );
}

async function compileInChild(folder: string): Promise<Compiled> {
  // Other tests keep the other cores busy, and each further thread would work out the same types again.
  const flags = ["--singleThreaded", "--pretty", "false", "--extendedDiagnostics"];
  // Go collects garbage less often, which trades memory for time.
  const options = { cwd: folder, env: { ...process.env, GOGC: "300" }, maxBuffer: 2 ** 28 };
  const output = await new Promise<string>((resolve) =>
    execFile(nativeCompiler(), flags, options, (_, out, err) => resolve(out + err)),
  );
  const instantiations = /^Instantiations: +(\d+)/m.exec(output)?.[1];
  if (!instantiations) throw new Error(`The compiler did not finish:\n${output.slice(0, 2000)}`);
  const errors = [...output.matchAll(/^(?:(.*?)\((\d+),(\d+)\): )?error (TS\d+: [^\n]*(?:\n [^\n]*)*)/gm)].map(
    ([, file, line, column, message]) => ({ file, line: Number(line), column: Number(column), message }),
  );
  return { errors, instantiations: Number(instantiations) };
}

function compileHere(folder: string, ts: typeof TypeScript): Compiled {
  const { config } = ts.readConfigFile(join(folder, "tsconfig.json"), ts.sys.readFile);
  const parsed = ts.parseJsonConfigFileContent(config, ts.sys, folder, undefined, join(folder, "tsconfig.json"));
  const { options, fileNames } = parsed;
  const program = ts.createProgram(fileNames, options, sharingHost(ts, options, folder));
  const diagnostics = [
    ...parsed.errors,
    ...program.getSyntacticDiagnostics(),
    ...program.getOptionsDiagnostics(),
    ...program.getGlobalDiagnostics(),
    ...program.getSemanticDiagnostics(),
    ...(options.noEmit && (options.declaration || options.composite) ? program.getDeclarationDiagnostics() : []),
    ...program.emit().diagnostics,
  ];
  const errors = ts.sortAndDeduplicateDiagnostics(diagnostics).map(({ file, start, code, messageText }) => {
    const place = file?.getLineAndCharacterOfPosition(start);
    return {
      file: file && relative(folder, file.fileName).replaceAll("\\", "/"),
      line: place ? place.line + 1 : Number.NaN,
      column: place ? place.character + 1 : Number.NaN,
      message: `TS${code}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`,
    };
  });
  return { errors, instantiations: program.getInstantiationCount() };
}

const parsedDependencies = new Map<string, TypeScript.SourceFile | undefined>();

/** Parses each file of lib.dom, @types/node and the like once for all programs, as an editor does. */
function sharingHost(ts: typeof TypeScript, options: TypeScript.CompilerOptions, folder: string) {
  const host = ts.createCompilerHost(options);
  const parse = host.getSourceFile;
  host.getCurrentDirectory = () => folder;
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  host.getSourceFile = (name, how) => {
    const isDependency = name.includes("/node_modules/") && relative(folder, name).startsWith("..");
    if (!isDependency) return parse(name, how);
    const key = JSON.stringify([ts.version, name, how, options.moduleDetection]);
    if (!parsedDependencies.has(key)) parsedDependencies.set(key, parse(name, how));
    return parsedDependencies.get(key);
  };
  return host;
}
