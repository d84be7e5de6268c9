// A query or a form as its shape asks for it.
import { alternativesOf, type ConcreteShape, type Path, type Shape, type Style, unionOf } from "../model/shape.js";
import { checkTuple, fitForText, needsFitting } from "./fit-text.js";
import { jsonOf, unwrapped } from "./json-view.js";
import { hasKind, membersUnder } from "./places.js";
import { holdsStyle, mayBeList, placeOf, placeUnder, type StyledPlace } from "./styles.js";
import {
  checkNameDepth,
  checkUnseparated,
  holdsBlob,
  isListWithFiles,
  type Part,
  partsOf,
  SEPARATORS,
  textPairsOf,
  WrittenJson,
} from "./write-pairs.js";
import { isValues, plainValues, type Values } from "./write-text.js";

function fitFields(members: ConcreteShape[], place: StyledPlace, path: Path, fields: Values): Values {
  const fitted = Object.entries(fields).map(([key, field]) => [key, fitUnder(members, place, path, key, field)]);
  return Object.fromEntries(fitted);
}

/** Does what the writer can't without the shape: it places each `bigint`, and refuses what would be misread. */
function fitUnder(holders: ConcreteShape[], outer: StyledPlace, above: Path, key: Path[0], given: unknown): unknown {
  const members = membersUnder(holders, key);
  const place = placeUnder(outer, key);
  const path = [...above, key];
  const name = path.join(".");
  const value = typeof given === "bigint" ? given : unwrapped(given, key);
  if (value === undefined) return value;
  if (isListWithFiles(value)) return fitForText(unionOf(members), name, value);
  if (place.style === "json" && !holdsBlob(value)) return new WrittenJson(jsonOf(name, value, unionOf(members)));
  if (typeof value === "bigint") return fitForText(unionOf(members), name, value);
  const separator = SEPARATORS[place.style];
  if (typeof value === "string" && separator && typeof key === "string" && mayBeList(members))
    checkUnseparated(name, value, separator);
  if (!Array.isArray(value) && !isValues(value)) return value;
  checkNameDepth(path);
  if (!Array.isArray(value)) return fitFields(members, place, path, value);
  const items = Array.from(value, (item, index) => fitUnder(members, place, path, index, item));
  if (hasKind(members, "tuple")) checkTuple(name, items);
  return items;
}

/** `name` is the part of the request that these values are, and `style` is for the fields that have none. */
export function styledPartsOf(shape: Shape, name: string, given: unknown, style: Style): Part[] {
  const values = plainValues(name, given);
  const place = placeOf(shape, style);
  const isPlain = (style === "repeat" || style === "brackets") && !holdsStyle(shape) && !needsFitting(shape);
  if (isPlain) return partsOf(values, () => style);
  return partsOf(fitFields(alternativesOf(shape), place, [], values), (path) => path.reduce(placeUnder, place).style);
}

export function writeUrlEncoded(shape: Shape, name: string, given: unknown, style: Style): string {
  return `${new URLSearchParams(textPairsOf(styledPartsOf(shape, name, given, style)))}`;
}
