import type { SchemaStyle } from "../../json-schema/style.js";
import type { SchemaWriter } from "../../json-schema/writer.js";
import type { ResponseModel } from "../../model/route.js";
import type { Shape } from "../../model/shape.js";
import { fromContract } from "../../validator/from-contract.js";

export const STYLE: SchemaStyle = { dialect: "draft-2020-12", extensions: true, fromContract };

/** An object of the document. Its `undefined` values are dropped at the end. */
export type Node = Record<string, unknown>;

/** Gives an example of a shape, or `undefined` for none. */
export type ExampleOf = (shape: Shape, place: "parameter" | "body") => unknown;

/** What all the operations of one document share. */
export interface Context {
  write: SchemaWriter["write"];
  exampleOf: ExampleOf | undefined;
  shared: Record<string, ResponseModel>;
}

export function unlessEmpty<Value extends object>(value: Value): Value | undefined {
  return Object.keys(value).length ? value : undefined;
}

export function mapValues<From, To>(
  record: Record<string, From>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}

/** The first of `name`, `name_2`, `name_3` and so on that is free. */
export function freeName(name: string, taken: readonly string[]): string {
  let free = name;
  for (let suffix = 2; taken.includes(free); suffix++) free = `${name}_${suffix}`;
  return free;
}
