import { BRAND_KEY, DEFAULT_KEY } from "../../../json-schema/extensions.js";
import { isRecord } from "../../../model/records.js";
import type { Default } from "../../../model/shape.js";
import { type Json, type Located, listOf, pointerTo } from "../../pointer.js";
import { isWord } from "../print/draft.js";
import type { InputDocument } from "./input-document.js";

const MAX_UNFOLDED_CHAIN = 100;

/** All the schemas that a value has to fit at once, with `$ref` and `allOf` unfolded. */
export interface Conjunction {
  /** Bases come before what extends them. */
  all: Located[];
  /** Those that were reached without passing through a named schema. */
  own: Located[];
  /** The named schemas that those refer to. */
  named: Located[];
}

/** A schema as an object, even if it is `true` or `false`. */
export function schemaAt(value: unknown, pointer: string): Located {
  if (isRecord(value)) return { value, pointer };
  return { value: value === false ? { not: {} } : {}, pointer };
}

export function schemasAt({ value, pointer }: Located, key: string): Located[] {
  return listOf(value[key]).map((item, index) => schemaAt(item, pointerTo(pointer, key, index)));
}

/** Whether the members of a choice differ only in the keys that they require. A union would repeat the object. */
export function onlyRequires(members: Located[]): boolean {
  const isAboutKeys = (key: string): boolean => ["required", "title", "description"].includes(key);
  return (
    members.length > 1 && members.every(({ value }) => "required" in value && Object.keys(value).every(isAboutKeys))
  );
}

export function targetOf(input: InputDocument, schema: Located): Located | undefined {
  const found = typeof schema.value.$ref === "string" ? input.target(schema) : undefined;
  return found && schemaAt(found.value, found.pointer);
}

/** Drops the keywords beside a `$ref`, except those that authors put there on purpose and that don't narrow it. */
function dropSiblings(schema: Json): void {
  const kept = /^(\$ref|description|examples?|default|deprecated|nullable|readOnly|writeOnly|x-.*|definitions|\$defs)$/;
  for (const key of Object.keys(schema)) if (!kept.test(key)) delete schema[key];
}

export function unfold(input: InputDocument, parts: Located[], isNamed: (schema: Located) => boolean): Conjunction {
  const result: Conjunction = { all: [], own: [], named: [] };
  const seen = new Set<Json>();
  const open = new Set<Json>();
  function visit(schema: Located, isOwn: boolean): void {
    if (open.has(schema.value)) input.warn(schema.pointer, "This schema is defined by itself, which says nothing");
    if (seen.has(schema.value)) return;
    if (open.size > MAX_UNFOLDED_CHAIN) {
      input.warn(
        schema.pointer,
        `This is more than ${MAX_UNFOLDED_CHAIN} steps down a chain of $ref or allOf, and is ignored`,
      );
      return;
    }
    seen.add(schema.value);
    open.add(schema.value);
    if (input.isBefore31 && typeof schema.value.$ref === "string") dropSiblings(schema.value);
    const target = targetOf(input, schema);
    if (target && isOwn && isNamed(target)) result.named.push(target);
    if (target) visit(target, isOwn && !isNamed(target));
    for (const part of schemasAt(schema, "allOf")) visit(part, isOwn);
    open.delete(schema.value);
    result.all.push(schema);
    if (isOwn) result.own.push(schema);
  }
  for (const part of parts) visit(part, true);
  return result;
}

const TYPES = ["object", "array", "string", "integer", "number", "boolean", "null", "file"];

export function isNullable({ value }: Located): boolean {
  return value.nullable === true || value["x-nullable"] === true;
}

/** The types that every one of the schemas admits, or nothing if none names a type. */
export function typesOf(input: InputDocument, schemas: Located[]): string[] | undefined {
  let common: string[] | undefined;
  for (const schema of schemas) {
    if (schema.value.type === undefined) continue;
    // In YAML, an unquoted null is not the word.
    const own = [schema.value.type].flat().map((type) => (typeof type === "string" ? type : JSON.stringify(type)));
    if (!own.length || !own.every((type) => TYPES.includes(type))) {
      input.warn(schema.pointer, "This type is not one of JSON Schema's, so it is ignored");
      continue;
    }
    if (isNullable(schema)) own.push("null");
    common = (common ?? own).flatMap((type) => {
      if (own.includes(type)) return type;
      const isNumeric = (name: string): boolean => name === "number" || name === "integer";
      return isNumeric(type) && own.some(isNumeric) ? "integer" : [];
    });
  }
  return common && [...new Set(common)];
}

/** The numbers that the schemas give for a keyword. */
export function numbersOf(schemas: Located[], key: string): number[] {
  return schemas.map(({ value }) => value[key]).filter((value) => typeof value === "number");
}

/** The last value that the schemas give for a keyword, since an extension comes after its base. */
export function lastOf(schemas: Located[], read: (schema: Json) => unknown): unknown {
  return schemas.reduce<unknown>((found, { value }) => read(value) ?? found, undefined);
}

export function exampleOf(schema: Json): unknown {
  return schema.example ?? listOf(schema.examples)[0];
}

export function examplesOf(schema: Json): unknown[] {
  return [schema.example, ...listOf(schema.examples)].filter((example) => example !== undefined);
}

/** The last default that the schemas give, which may be `null`. */
export function defaultOf(schemas: Located[]): Default | undefined {
  const given = schemas.flatMap(({ value }) => [value.default, value[DEFAULT_KEY]]).filter((one) => one !== undefined);
  return given.length ? { value: given.at(-1), path: [] } : undefined;
}

/** To be spread into a shape. */
export function brandOf(schemas: Located[]): { brand?: string } {
  const brand = lastOf(schemas, (schema) => schema[BRAND_KEY]);
  return typeof brand === "string" && isWord(brand) ? { brand } : {};
}
