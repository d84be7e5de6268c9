import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { compileProject } from "./compile-project.js";
import { QUICKEST } from "./compilers.js";

const root = fileURLToPath(new URL("../..", import.meta.url));

export const baseOptions = {
  strict: true,
  target: "es2022",
  module: "nodenext",
  types: [],
  noEmit: true,
  noErrorTruncation: true,
  skipLibCheck: true,
};

/** A folder inside the package, so that its files can import the built `payloadof` by name. */
export function scratchFolder() {
  mkdirSync(join(root, ".scratch"), { recursive: true });
  return mkdtempSync(join(root, ".scratch", "types-"));
}

export async function compile(files: Record<string, string>, { compiler = QUICKEST, options = {} } = {}) {
  const folder = scratchFolder();
  try {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    const config = { compilerOptions: { ...baseOptions, ...options }, files: Object.keys(files) };
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));
    return await compileProject(folder, compiler);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * Compiles named cases, a line each, as one program. The result gives the errors of a case, with those that belong to
 * no case, and compiles when it is first called.
 */
export function compileLines(header: string, cases: Record<string, string>, settings?: Parameters<typeof compile>[1]) {
  const firstLine = header.split("\n").length + 1;
  let compiled: ReturnType<typeof compile> | undefined;
  return async (name: string): Promise<string[]> => {
    compiled ??= compile({ "cases.ts": [header, ...Object.values(cases)].join("\n") }, settings);
    const ownLine = firstLine + Object.keys(cases).indexOf(name);
    const isElsewhere = ({ file, line }) => file === "cases.ts" && line >= firstLine && line !== ownLine;
    return (await compiled).errors.filter((error) => !isElsewhere(error)).map(({ message }) => message);
  };
}

/** A JSON value, or one with files or bigints in it, as one line of TypeScript. */
export function literal(value: unknown): string {
  if (value === undefined) return "undefined";
  if (typeof value === "bigint") return `${value}n`;
  if (value instanceof Blob) return "new Blob([])";
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value === "object" && value) {
    return `{ ${Object.entries(value)
      .map(([key, item]) => `${literal(key)}: ${literal(item)}`)
      .join(", ")} }`;
  }
  return JSON.stringify(value).replace(
    /[\u2028\u2029\u0085]/g,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Declares `same<Same<Left, Right>>()`, which compiles only if the two types are identical. */
export const SAME = `type Same<Left, Right> = (<Probe>() => Probe extends Left ? 1 : 2) extends <Probe>() => Probe extends Right ? 1 : 2 ? true : [Left, Right]; declare function same<Verdict extends true>(): Verdict;`;
