import { readKey } from "../model/records.js";
import type { Shape } from "../model/shape.js";
import type { JsonSchema } from "./formats.js";
import type { Dialect, SchemaStyle } from "./style.js";
import { createSchemaWriter } from "./writer.js";

const DIALECTS: Record<Dialect, { $schema?: string; place: string }> = {
  "draft-2020-12": { $schema: "https://json-schema.org/draft/2020-12/schema", place: "$defs" },
  "draft-07": { $schema: "http://json-schema.org/draft-07/schema#", place: "definitions" },
  "openapi-3.0": { place: "definitions" },
};

export function dialectNamed(name: string): Dialect {
  // The name has just been found among the keys of `DIALECTS`.
  if (readKey(DIALECTS, name)) return name as Dialect;
  throw new TypeError(`Unknown JSON Schema target '${name}': use ${Object.keys(DIALECTS).join(", ")}`);
}

/** A schema that stands alone, with its definitions inside it. */
export function jsonSchemaOf(shape: Shape, style: SchemaStyle): JsonSchema {
  const { $schema, place } = DIALECTS[style.dialect];
  const writer = createSchemaWriter({ ...style, refPrefix: `#/${place}/` });
  // Forms and tool-calling APIs look for `type` at the top, so a serializer is spelled out there.
  const root = writer.write(shape.kind === "ref" && shape.name !== undefined ? shape.target : shape);
  const definitions = writer.definitions();
  return {
    ...($schema && { $schema }),
    ...(root.$ref && style.dialect !== "draft-2020-12" ? { allOf: [root] } : root),
    ...(Object.keys(definitions).length > 0 && { [place]: definitions }),
  };
}
