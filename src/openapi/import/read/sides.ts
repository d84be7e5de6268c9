// Whether `readOnly` or `writeOnly` keeps a property to one side. The twin of `HiddenNames` in types/schema.ts.
import type { Side } from "../../../model/media.js";
import { childOf, type Located, listOf } from "../../pointer.js";
import { lastOf, onlyRequires, schemasAt } from "./conjunction.js";
import type { Reader } from "./reader.js";

function givesType(schemas: Located[]): boolean {
  return schemas.some(({ value }) => value.type !== undefined);
}

/** A declaration that gives a property its type anew replaces the `readOnly` and `writeOnly` of those before it. */
function markedSideOf(reader: Reader, declarations: Located[]): Side | undefined {
  const unfolded = declarations.map((declaration) => reader.unfold([declaration]).all);
  const current = unfolded.slice(Math.max(0, unfolded.map(givesType).lastIndexOf(true))).flat();
  const isReadOnly = lastOf(current, (schema) => schema.readOnly) === true;
  const isWriteOnly = lastOf(current, (schema) => schema.writeOnly) === true;
  if (isReadOnly === isWriteOnly) return undefined;
  return isReadOnly ? "response" : "request";
}

/** The members of a choice such as "an id or a name", which is never read as a union. */
function choicesOfKeys(schema: Located): Located[] {
  const choices = ["oneOf", "anyOf"].map((key) => schemasAt(schema, key));
  return choices.filter(onlyRequires).flat();
}

/** Whether a schema requires a property that it leaves to another to define, as a reference to a record does its `id`. */
function asksFor(reader: Reader, schema: Located, key: string): boolean {
  if (!listOf(schema.value.required).includes(key)) return false;
  const properties = childOf(schema, "properties");
  const own = properties && childOf(properties, key);
  return !own || !(givesType(reader.unfold([own]).all) || markedSideOf(reader, [own]));
}

/** `schemas` are all those of an object, and `declarations` are what they say of the property. */
export function onlySideOf(reader: Reader, schemas: Located[], key: string, declarations: Located[]): Side | undefined {
  const side = markedSideOf(reader, declarations);
  if (!side) return undefined;
  const isAskedFor = [...schemas, ...schemas.flatMap(choicesOfKeys)].some((schema) => asksFor(reader, schema, key));
  return isAskedFor ? undefined : side;
}
