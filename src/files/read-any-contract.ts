import { isOpenAPI } from "../openapi/is-openapi.js";
import type { Contract } from "../types/contract.js";
import { findContract } from "./find-contract.js";
import { parseJson } from "./parse-json.js";
import { assertSound, inspectText } from "./read-contract.js";
import { readText } from "./read-text.js";
import { isModuleFile } from "./run-module.js";

function holdsOpenAPI(file: string, text: string): boolean {
  if (isModuleFile(file)) return false;
  const hasVersion = /\b(openapi|swagger)["']?\s*:\s*["']?\d/.test(text);
  if (!hasVersion || /\.ya?ml$/i.test(file) || !/^\s*[{/]/.test(text)) return hasVersion;
  // A contract may have a key named `openapi` or `swagger` too, but not at the top.
  return isOpenAPI(parseJson(text, file).value);
}

/**
 * Reads a contract, or imports an OpenAPI document with its examples as the mocks. Only a document loads the importer.
 * `sources` gains the other files that were read.
 */
export async function readAnyContract(
  named: string | undefined,
  warn: (message: string) => void,
  sources?: Set<string>,
): Promise<Contract> {
  const file = findContract(named);
  const text = readText(file);
  if (!holdsOpenAPI(file, text)) {
    const inspected = inspectText(file, text, sources);
    assertSound(inspected);
    return inspected.contract;
  }
  const [{ readOpenAPI }, { convert }] = await Promise.all([
    import("./read-openapi.js"),
    import("../openapi/import/convert.js"),
  ]);
  const { contract, warnings } = convert(readOpenAPI(file, text, sources), { examples: true });
  if (warnings.length) warn(`${file} says more than a contract can: 'payloadof import --examples' lists the places`);
  return contract;
}
