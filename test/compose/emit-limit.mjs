// Finds, by bisection, how many routes of the API workload one exported declaration can hold. Build first.
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { contractLiteral } from "../../bench/types/api.mjs";

const FILE = fileURLToPath(new URL("emit-probe.ts", import.meta.url));
const TOO_LONG = 7056;
const MOST = 10_000;
const options = { strict: true, declaration: true, module: ts.ModuleKind.NodeNext, lib: ["lib.es5.d.ts"], types: [] };

function emits(source) {
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name === FILE ? source : readFile(name));
  const program = ts.createProgram([FILE], options, host);
  const faults = program.getDeclarationDiagnostics(program.getSourceFile(FILE));
  const other = faults.find(({ code }) => code !== TOO_LONG);
  if (other) throw new Error(ts.flattenDiagnosticMessageText(other.messageText, "\n"));
  return faults.length === 0;
}

const forms = {
  "as const": (literal) => `export const contract = ${literal} as const;`,
  defineContract: (literal) =>
    `import { defineContract } from "payloadof"; export const contract = defineContract(${literal});`,
};

for (const [name, write] of Object.entries(forms)) {
  let [fits, fails] = [0, MOST + 1];
  // Doubling from below keeps the dear, large probes few.
  while (fails - fits > 1) {
    const routes = fails > MOST ? Math.min(MOST, fits * 2 || 1500) : (fits + fails) >> 1;
    if (emits(write(contractLiteral(routes)))) fits = routes;
    else fails = routes;
  }
  console.log(`TypeScript ${ts.version}, ${name}: emits ${fits} routes${fails > MOST ? "" : `, fails at ${fails}`}`);
}
