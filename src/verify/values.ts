import type { Pair } from "../http/form/brackets.js";
import { readMember, readUnion } from "../http/read-text.js";
import { isRecord, readKey } from "../model/records.js";
import { alternativesOf, type ConcreteShape, type Shape, type Style } from "../model/shape.js";
import { isProblem } from "../server/exchange/problem.js";
import { readForm } from "../server/read/text.js";
import { fromContract } from "../validator/from-contract.js";
import { validatorOfShape } from "../validator/validator.js";
import type { GivenParams } from "./params.js";

export function fitsShape(shape: Shape, value: unknown): boolean {
  return value !== undefined && validatorOfShape(shape, "allow").is(value);
}

/** All the texts as an array, or else the first that fits: one `id` may be a number and another a UUID. */
export function fromTexts(shape: Shape, texts: string[]): unknown {
  return [texts, ...texts.map((text) => [text])]
    .map((sent) => readUnion(shape, (member) => readMember(member, sent)))
    .find((value) => fitsShape(shape, value));
}

/** A field of a query, read as a server would: from `name[0][field]=value`, or from `name=value` in its style. */
export function fromFields(shape: Shape, name: string, given: GivenParams, style: Style = "repeat"): unknown {
  const keys = [...given.keys()].filter((key) => key === name || key.startsWith(`${name}[`));
  const pairs = keys.flatMap((key) => (given.get(key) ?? []).map((text): Pair => [key, text]));
  const query: Shape = { kind: "object", fields: new Map([[name, { key: name, shape, optional: true }]]) };
  try {
    const values = readForm(query, pairs, { part: "query", style });
    const value = isRecord(values) ? readKey(values, name) : undefined;
    return fitsShape(shape, value) ? value : undefined;
  } catch (error) {
    if (isProblem(error)) return undefined;
    throw error;
  }
}

export function exampleOf(shape: Shape): unknown {
  if (shape.kind === "ref") return fromContract(shape, shape.example) ?? exampleOf(shape.target);
  return shape.kind === "union" ? shape.members.map(exampleOf).find((example) => example !== undefined) : undefined;
}

function candidatesOf(shape: ConcreteShape, holders: Shape[]): unknown[] {
  if (holders.includes(shape)) return [];
  const inside = (inner: Shape): unknown => valueNamedBy(inner, [...holders, shape]);
  switch (shape.kind) {
    case "array":
      return [[inside(shape.item)]];
    case "tuple":
      return [shape.items.map(inside)];
    case "object": {
      const required = [...shape.fields.values()].filter((field) => !field.optional);
      return required.length ? [Object.fromEntries(required.map((field) => [field.key, inside(field.shape)]))] : [];
    }
    case "enum":
      return shape.values;
    case "boolean":
      return [true];
    case "string":
    case "number":
    case "bigint":
    case "null":
    case "absent":
    case "unknown":
    case "file":
      return [];
  }
}

/** A value that the contract itself names: an example, or the first of a closed set. `holders` are the shapes around it. */
export function valueNamedBy(shape: Shape, holders: Shape[] = []): unknown {
  const named = alternativesOf(shape).flatMap((member) => candidatesOf(member, holders));
  return [exampleOf(shape), ...named].find((value) => value !== null && fitsShape(shape, value));
}
