import { withDefault } from "../../json-schema/keywords.js";
import { remember } from "../../model/records.js";
import type { Route } from "../../model/route.js";
import { alternativesOf, type ConcreteShape, type Field, type ObjectShape, type Style } from "../../model/shape.js";
import { styleOf } from "../../model/style.js";
import { OPTIONAL_KEY, OTHERS_KEY, REQUIRED_KEY } from "../extensions.js";
import { type Context, freeName, type Node, STYLE } from "./context.js";
import { withoutStyle, writeStyle } from "./styles.js";

/** `null`, `[]` and an object of such values send no text, so a message may lack them and still be valid. */
function maySendNothing({ shape, optional }: Field): boolean {
  return optional || (styleOf(shape) !== "json" && alternativesOf(shape).some(hasEmptyValue));
}

const knownAsEmpty = new WeakMap<ConcreteShape, boolean>();

function hasEmptyValue(member: ConcreteShape): boolean {
  const known = knownAsEmpty.get(member);
  if (known !== undefined) return known;
  // An object that contains itself gets this answer at the inner place, which ends the recursion.
  knownAsEmpty.set(member, false);
  return remember(knownAsEmpty, member, findEmptyValue(member));
}

function findEmptyValue(member: ConcreteShape): boolean {
  switch (member.kind) {
    case "null":
      return true;
    case "array":
      return !member.min;
    case "tuple":
      return member.items.every((item) => alternativesOf(item).some(hasEmptyValue));
    case "object":
      return [...member.fields.values()].every(maySendNothing);
    case "string":
    case "number":
    case "bigint":
    case "enum":
    case "boolean":
    case "unknown":
    case "file":
    case "absent":
      return false;
  }
}

/** What a parameter and a response header have in common. */
export function writeField(
  { write }: Context,
  field: Field,
  required = !maySendNothing(field),
): Node & { schema: Node } {
  const { description, deprecated, ...schema } = withDefault(write(field.shape), field, STYLE);
  return {
    description,
    deprecated,
    required,
    schema,
    [REQUIRED_KEY]: !required && !field.optional ? true : undefined,
    [OPTIONAL_KEY]: required && field.optional ? true : undefined,
  };
}

function writeParameter(
  context: Context,
  field: Field,
  place: string,
  name = field.key,
  required?: boolean,
): Node & { schema: Node } {
  const written = writeField(context, field, place === "path" || required);
  const example = written.required ? context.exampleOf?.(field.shape, "parameter") : undefined;
  return { name, in: place, ...written, example };
}

function writeQueryParameter(context: Context, field: Field, inherited: Style): Node {
  const style = styleOf(field.shape) ?? inherited;
  if (style !== "json") {
    const written = writeParameter(context, field, "query");
    return { ...written, schema: withoutStyle(written.schema), ...writeStyle(field.shape, style, "query") };
  }
  const { schema, example, ...written } = writeParameter(context, field, "query", field.key, !field.optional);
  return { ...written, content: { "application/json": { schema: withoutStyle(schema), example } } };
}

/** An exploded object's own name is never sent, which is how OpenAPI says "any other key". */
function writeOtherKeys({ write }: Context, { fields, rest }: ObjectShape): Node[] {
  if (!rest) return [];
  const name = freeName("others", [...fields.keys()]);
  const schema = { type: "object", additionalProperties: write(rest) };
  return [{ name, in: "query", style: "form", explode: true, schema, [OTHERS_KEY]: true }];
}

/** `pathNames` are the names that the path's template gives to the route's parameters, in order. */
export function writeParameters(context: Context, route: Route, pathNames: string[]): Node[] {
  const writeAll = ({ fields }: ObjectShape, place: string, names: string[] = []): Node[] =>
    [...fields.values()].map((field, index) => writeParameter(context, field, place, names[index]));
  return [
    ...writeAll(route.params, "path", pathNames),
    ...[...route.query.fields.values()].map((field) => writeQueryParameter(context, field, route.style)),
    ...writeOtherKeys(context, route.query),
    ...writeAll(route.headers, "header"),
    ...writeAll(route.cookies, "cookie"),
  ];
}
