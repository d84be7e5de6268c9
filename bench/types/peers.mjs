// The API workload of api.mjs, as each peer writes it.
import { assignments, eachRoute, eachShared, routeFields, sharedFields, sharedName } from "./api.mjs";

const members = (index) => `"on${index}", "off${index}"`;
const questionMark = (kind) => (kind === "optional" ? "?" : "");

/** `fields` spells each kind of field. Without `object`, the library works from TypeScript types. */
const DIALECTS = {
  interfaces: {
    header: "export {};",
    fields: (index) => ({
      uuid: "string",
      email: "string",
      int: "number",
      enum: `"on${index}" | "off${index}"`,
      datetime: "string",
      optional: "string | null",
      strings: "string[]",
      string: "string",
      number: "number",
      bool: "boolean",
    }),
    mark: questionMark,
  },
  typia: {
    header: 'import typia, { type tags } from "typia";',
    fields: (index) => ({
      ...DIALECTS.interfaces.fields(index),
      uuid: 'string & tags.Format<"uuid">',
      email: 'string & tags.Format<"email">',
      int: 'number & tags.Type<"int32">',
      datetime: 'string & tags.Format<"date-time">',
    }),
    mark: questionMark,
  },
  zod: {
    header: 'import * as z from "zod";',
    fields: (index) => ({
      uuid: "z.uuid()",
      email: "z.email()",
      int: "z.int()",
      enum: `z.enum([${members(index)}])`,
      datetime: "z.iso.datetime()",
      optional: "z.string().nullish()",
      strings: "z.array(z.string())",
      string: "z.string()",
      number: "z.number()",
      bool: "z.boolean()",
    }),
    object: (fields) => `z.object({ ${fields} })`,
    typeOf: (name) => `z.infer<typeof ${name}>`,
  },
  valibot: {
    header: 'import * as v from "valibot";',
    fields: (index) => ({
      uuid: "v.pipe(v.string(), v.uuid())",
      email: "v.pipe(v.string(), v.email())",
      int: "v.pipe(v.number(), v.integer())",
      enum: `v.picklist([${members(index)}])`,
      datetime: "v.pipe(v.string(), v.isoTimestamp())",
      optional: "v.nullish(v.string())",
      strings: "v.array(v.string())",
      string: "v.string()",
      number: "v.number()",
      bool: "v.boolean()",
    }),
    object: (fields) => `v.object({ ${fields} })`,
    typeOf: (name) => `v.InferOutput<typeof ${name}>`,
  },
  typebox: {
    header: 'import Type from "typebox";',
    fields: (index) => ({
      uuid: 'Type.String({ format: "uuid" })',
      email: 'Type.String({ format: "email" })',
      int: "Type.Integer()",
      enum: `Type.Enum([${members(index)}])`,
      datetime: 'Type.String({ format: "date-time" })',
      optional: "Type.Optional(Type.Union([Type.String(), Type.Null()]))",
      strings: "Type.Array(Type.String())",
      string: "Type.String()",
      number: "Type.Number()",
      bool: "Type.Boolean()",
    }),
    object: (fields) => `Type.Object({ ${fields} })`,
    typeOf: (name) => `Type.Static<typeof ${name}>`,
  },
  arktype: {
    header: 'import { type } from "arktype";',
    fields: (index) => ({
      uuid: '"string.uuid"',
      email: '"string.email"',
      int: '"number.integer"',
      enum: `"'on${index}' | 'off${index}'"`,
      datetime: '"string.date.iso"',
      optional: '"string | null"',
      strings: '"string[]"',
      string: '"string"',
      number: '"number"',
      bool: '"boolean"',
    }),
    // Marking the key costs the compiler less than marking the value, but the key then needs quotes.
    mark: questionMark,
    object: (fields) => `type({ ${fields.replace(/\w+\?(?=:)/g, '"$&"')} })`,
    typeOf: (name) => `typeof ${name}.infer`,
  },
  ajv: {
    header: `import Ajv from "ajv";
import addFormats from "ajv-formats";
const object = (properties) =>
  ({ type: "object", properties, required: Object.keys(properties).filter((key) => !key.includes("optional")) });`,
    fields: (index) => ({
      uuid: '{ type: "string", format: "uuid" }',
      email: '{ type: "string", format: "email" }',
      int: '{ type: "integer" }',
      enum: `{ enum: [${members(index)}] }`,
      datetime: '{ type: "string", format: "date-time" }',
      optional: '{ type: ["string", "null"] }',
      strings: '{ type: "array", items: { type: "string" } }',
      string: '{ type: "string" }',
      number: '{ type: "number" }',
      bool: '{ type: "boolean" }',
    }),
    object: (fields) => `object({ ${fields} })`,
  },
};

/** Declares the shared types, then `Route0`, `Route1` and so on. */
export function peerDeclarations(library, routes) {
  const { header, fields, mark, object } = DIALECTS[library];
  const spell = (kind, index) => fields(index)[kind];
  const declare = (name, body) => (object ? `const ${name} = ${object(body)};` : `interface ${name} { ${body} }`);
  return [
    header,
    ...eachShared((index) => declare(sharedName(index), sharedFields(index, spell, mark))),
    ...eachRoute(routes, (index) => declare(`Route${index}`, routeFields(index, spell, sharedName(index), mark))),
  ].join("\n");
}

export function peerProgram(library, routes) {
  const { typeOf = (name) => name } = DIALECTS[library];
  return `${peerDeclarations(library, routes)}\n${assignments(routes, (index) => typeOf(`Route${index}`))}`;
}
