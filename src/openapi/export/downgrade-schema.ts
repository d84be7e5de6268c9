// From JSON Schema 2020-12 to the schemas of OpenAPI 3.0. It works on what is written, so that it also reaches the
// schemas that an `openapi` key adds.

import { isRecord } from "../../model/records.js";
import { listOf, pointerTo } from "../pointer.js";
import { mapValues, type Node } from "./context.js";

/** Reports a thing that 3.0 cannot say. */
export type Lose = (pointer: string, thing: string, outcome: string) => void;

const KEYWORDS = new Set(
  `$ref title description type format default example enum nullable deprecated readOnly writeOnly multipleOf minimum
  maximum exclusiveMinimum exclusiveMaximum minLength maxLength pattern items minItems maxItems uniqueItems properties
  additionalProperties required minProperties maxProperties allOf anyOf oneOf not discriminator externalDocs xml`.split(
    /\s+/,
  ),
);

/** Gives the schema with some of its keywords respelled. */
type Respelling = (schema: Node, lose: (thing: string, outcome: string) => void) => Node;

const constant: Respelling = ({ const: value, ...schema }) =>
  value === undefined ? schema : { ...schema, enum: [value] };

const types: Respelling = ({ type, ...schema }) => {
  if (type === undefined) return schema;
  const named = [type].flat().filter((name) => name !== "null");
  const nullable = [type].flat().includes("null") && { nullable: true };
  // `nullable` counts only beside some type.
  if (!named.length) return { type: "string", ...schema, ...nullable, enum: [null] };
  if (named.length === 1) return { type: named[0], ...nullable, ...schema };
  const anyOf = named.map((name) => ({ type: name, ...nullable }));
  return { ...schema, allOf: [...listOf(schema.allOf), { anyOf }] };
};

function exclusiveBound(bound: string, flag: string, tighter: (...bounds: number[]) => number): Respelling {
  return (schema) => {
    const { [flag]: open, [bound]: closed } = schema;
    if (typeof open !== "number") return schema;
    const limit = typeof closed === "number" ? tighter(open, closed) : open;
    return { ...schema, [bound]: limit, [flag]: limit === open };
  };
}

const tuple: Respelling = ({ prefixItems, ...schema }, lose) => {
  if (!Array.isArray(prefixItems)) return schema.type === "array" ? { items: {}, ...schema } : schema;
  const hasEnd = schema.items === false || Number(schema.maxItems) <= prefixItems.length;
  const all = hasEnd ? prefixItems : [...prefixItems, schema.items ?? {}];
  const distinct = [...new Map(all.map((item) => [JSON.stringify(item), item])).values()];
  if (distinct.length > 1) lose("the order of a tuple's items", "each item may be any of them");
  const items = distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? {});
  return { ...(hasEnd && { maxItems: prefixItems.length }), ...schema, items };
};

const notes: Respelling = ({ examples, $comment, ...schema }, lose) => {
  const [example, ...others] = listOf(examples);
  if (others.length) lose("several examples of a schema", "only the first is kept");
  return {
    ...schema,
    ...(example !== undefined && { example }),
    ...($comment !== undefined && { description: [schema.description ?? [], $comment].flat().join("\n\n") }),
  };
};

const bytes: Respelling = (schema) => {
  const { contentMediaType, ...others } = schema;
  return contentMediaType === "application/octet-stream" ? { format: "binary", ...others } : schema;
};

const knownKeywords: Respelling = (schema, lose) => {
  const kept = Object.entries(schema).filter(([key, value]) => {
    if (key === "required") return listOf(value).length > 0;
    const isKnown = KEYWORDS.has(key) || key.startsWith("x-");
    if (!isKnown) lose(`the keyword '${key}'`, "it is left out");
    return isKnown;
  });
  return Object.fromEntries(kept);
};

/** Whatever stands beside `$ref` is ignored. */
const reference: Respelling = (schema) => {
  const { $ref, ...beside } = schema;
  return $ref && Object.keys(beside).length ? { ...beside, allOf: [{ $ref }, ...listOf(beside.allOf)] } : schema;
};

const STEPS: Respelling[] = [
  constant,
  types,
  exclusiveBound("minimum", "exclusiveMinimum", Math.max),
  exclusiveBound("maximum", "exclusiveMaximum", Math.min),
  tuple,
  notes,
  bytes,
  knownKeywords,
  reference,
];

export function downgradeSchema(written: unknown, pointer: string, lose: Lose): Node {
  if (!isRecord(written)) return written === false ? { not: {} } : {};
  let schema: Node = written;
  for (const step of STEPS) schema = step(schema, (thing, outcome) => lose(pointer, thing, outcome));
  const inner = (child: unknown, ...keys: (string | number)[]): Node =>
    downgradeSchema(child, pointerTo(pointer, ...keys), lose);
  return mapValues(schema, (value, key) => {
    if (key === "items" || key === "not" || (key === "additionalProperties" && isRecord(value)))
      return inner(value, key);
    if (key === "properties" && isRecord(value)) return mapValues(value, (field, name) => inner(field, key, name));
    return /^(all|any|one)Of$/.test(key) ? listOf(value).map((member, index) => inner(member, key, index)) : value;
  });
}
