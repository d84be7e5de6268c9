import { scratchFile } from "../toolkit/scratch.mjs";
import { buildWithTypia } from "../toolkit/typia.mjs";
import { contractLiteral, eachRoute, routeKey, sample, spellValue } from "../types/api.mjs";
import { peerDeclarations } from "../types/peers.mjs";

const ROUTES = 200;

/** Nothing is compiled ahead unless the library has no other way, since one validation never pays for it. */
const CHECKS = {
  zod: "export const check = (value) => z.validate(Route0, value);",
  valibot: "export const check = (value) => v.is(Route0, value);",
  arktype: "export const check = (value) => Route0.allows(value);",
  typebox: 'import { Check } from "typebox/schema";\nexport const check = (value) => Check(Route0, value);',
  ajv: "export const check = addFormats(new Ajv({ validateSchema: false, meta: false })).compile(Route0);",
  typia: `export const checks = [${eachRoute(ROUTES, (index) => `typia.createIs<Route${index}>()`)}];
export const check = checks[0];`,
};

/** Gives the path of a module that describes every route and exports `check` for the first. */
export function writeProgram(library) {
  if (library === "payloadof") {
    return scratchFile(
      "cold-payloadof.mjs",
      `import { validate } from "payloadof/core";
const contract = ${contractLiteral(ROUTES)};
export const check = (value) => validate(contract, ${routeKey(0)}, value).ok;`,
    );
  }
  const source = `${peerDeclarations(library, ROUTES)}\n${CHECKS[library]}`;
  return library === "typia" ? buildWithTypia(source) : scratchFile(`cold-${library}.mjs`, source);
}

const FORMATTED = {
  uuid: '"9b1deb4d-3b7d-4bad-9bdd-2b0d7b3dcb6d"',
  email: '"ada@example.com"',
  datetime: '"2024-02-29T12:00:00Z"',
};

/** Gives the path of a module that exports a valid payload of the first route, and invalid ones. */
export function writePayloads() {
  const spell = (kind, index) => FORMATTED[kind] ?? spellValue(kind, index);
  const payload = (broken) => sample(0, (kind, index) => (kind === broken ? '"a"' : spell(kind, index)), spell);
  const invalid = ["uuid", "email", "int", "enum", "datetime"].map(payload);
  return scratchFile("cold-payloads.mjs", `export const valid = ${payload()};\nexport const invalid = [${invalid}];`);
}
