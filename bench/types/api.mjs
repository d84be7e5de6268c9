// The API workload: routes with ten fields of their own and one of 20 shared types, described for each library.

const range = (length) => Array.from({ length }, (_, index) => index);
const SHARED_TYPES = 20;

export const routePath = (index) => `/api/v1/things${index}/:id`;
export const sharedName = (index) => `Shared${index % SHARED_TYPES}`;

const OWN_KINDS = ["uuid", "email", "int", "enum", "datetime", "optional", "strings", "string", "number", "bool"];
const SHARED_KINDS = ["uuid", "email", "int", "datetime", "optional", "string", "bool"];

/** `spell(kind, index)` gives the source of one field's value, and `mark(kind)` what follows its key. */
function fields(kinds, prefix, index, spell, mark = () => "") {
  return kinds.map((kind) => `${prefix}${kind}${index}${mark(kind)}: ${spell(kind, index)}`).join(", ");
}

export const sharedFields = (index, spell, mark) => fields(SHARED_KINDS, "shared_", index % SHARED_TYPES, spell, mark);
export const routeFields = (index, spell, shared, mark) =>
  `${fields(OWN_KINDS, "", index, spell, mark)}, shared: ${shared}`;
export const eachShared = (write) => range(SHARED_TYPES).map(write);
export const eachRoute = (routes, write) => range(routes).map(write);

const VALUES = { int: "1", number: "1.5", bool: "true", strings: '["a"]' };
export const spellValue = (kind, index) => (kind === "enum" ? `"on${index}"` : (VALUES[kind] ?? '"a"'));
export const sample = (index, spell, spellShared = spellValue) =>
  `{ ${routeFields(index, spell, `{ ${sharedFields(index, spellShared)} }`)} }`;

/** Assigns a literal to the type of each route, and proves for one route in 100 that the type isn't `any`. */
export function assignments(routes, typeOf) {
  return eachRoute(routes, (index) => {
    const right = `const right${index}: ${typeOf(index)} = ${sample(index, spellValue)};`;
    const misspell = (kind, at) => (kind === "enum" ? '"other"' : spellValue(kind, at));
    const wrong = `// @ts-expect-error\nconst wrong${index}: ${typeOf(index)} = ${sample(index, misspell)};`;
    return index % 100 ? right : `${right}\n${wrong}`;
  }).join("\n");
}

const FIELD_STRINGS = {
  uuid: "string:uuid",
  email: "string:email",
  int: "number:int",
  optional: "string:optional",
  strings: "string[]",
};
const spellField = (kind, index) =>
  kind === "enum" ? `"string:enum{on${index} off${index}}"` : `"${FIELD_STRINGS[kind] ?? kind}"`;

export const routeKey = (index) => `"GET:${routePath(index)}"`;
export const routeEntry = (index) =>
  `${routeKey(index)}: { payload_shape: { ${routeFields(index, spellField, `"${sharedName(index)}"`)} } },`;
export const configEntry = () =>
  `config: { serializers: {\n${eachShared((index) => `${sharedName(index)}: { ${sharedFields(index, spellField)} },`).join("\n")}\n} },`;

export function contractLiteral(routes) {
  return `{\n${eachRoute(routes, routeEntry).join("\n")}\n${configEntry()}\n}`;
}

/** A program for payloadof that uses the first `used` routes. */
export function payloadofProgram({ routes = 1000, used = routes, define = false } = {}) {
  const literal = contractLiteral(routes);
  return `import { defineContract, type PayloadOf } from "payloadof";
const contract = ${define ? `defineContract(${literal})` : `${literal} as const`};
${assignments(used, (index) => `PayloadOf<typeof contract, ${routeKey(index)}>`)}`;
}
