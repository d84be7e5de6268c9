import type { Model } from "../grammar/model.js";
import { withBigints } from "../http/read-exact.js";
import { ContractError } from "../model/contract-error.js";
import type { Field } from "../model/shape.js";
import { readAs } from "./file-kinds.js";
import { failInFile, failWithFindings, sortFindings } from "./finding.js";
import { locateInJson } from "./locate-json.js";
import { parseJson } from "./parse-json.js";
import { readText } from "./read-text.js";

/** Reads the file of `serve --data`. `check` throws a `ContractError`, whose issues are given their lines. */
export function readData(file: string, model: Model, check: (data: unknown) => void): unknown {
  const text = readText(file);
  return readAs("a file of records", file, text, () => parseData(file, text, model, check));
}

function parseData(file: string, text: string, model: Model, check: (data: unknown) => void): unknown {
  const { value, duplicates } = parseJson(text, file);
  if (value === undefined)
    failInFile(file, "invalid_value", 'The file is empty: write records such as { "User": [{}] }');
  if (duplicates.length) failWithFindings(duplicates);
  const numbers: string[] = [];
  const outline = parseJson(text, file, (written) => numbers.push(written) - 1).value;
  const listOf = (key: string): [string, Field] => [
    key,
    { key, shape: { kind: "array", item: model.serializer(key) }, optional: true },
  ];
  const fields = new Map(model.serializerNames().map(listOf));
  const exact = withBigints({ kind: "object", fields }, value, { outline, textOf: (index) => numbers[index] ?? "" });
  try {
    if (exact.issue) throw new ContractError([{ ...exact.issue, code: "invalid_value", severity: "error" }]);
    check(exact.value);
  } catch (error) {
    if (!(error instanceof ContractError)) throw error;
    failWithFindings(sortFindings(locateInJson(text, error.issues).map((issue) => ({ ...issue, file }))));
  }
  return exact.value;
}
