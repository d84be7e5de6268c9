import { remember } from "../model/records.js";
import type { ObjectShape, Path, RefShape, Shape } from "../model/shape.js";
import type { Source } from "./diagnosis.js";
import { parseField } from "./field.js";
import { refineLater } from "./refine.js";
import { defer, type Parsed, resolve, type Scope } from "./scope.js";

/** A bare shape is one that no field or whole body holds, so that `optional` would mean nothing on it. */
export function parseShape(scope: Scope, source: unknown, path: Path, isBare?: boolean): Parsed {
  // Without a diagnosis, the contract is taken to be sound.
  return (scope.diagnosis?.shape ?? readShape)(scope, source as string | Source, path, isBare);
}

export function readShape(scope: Scope, source: string | unknown[] | Source, path: Path, isBare?: boolean): Parsed {
  if (typeof source === "string") return parseField(scope, source, path, serializerNamed);
  if (Array.isArray(source))
    return { shape: { kind: "array", item: parseShape(scope, source[0], [...path, 0], true).shape } };
  if (!Object.hasOwn(source, "$shape")) return { shape: parseObject(scope, source, path) };
  const { shape, optional } = parseShape(scope, source.$shape, [...path, "$shape"], isBare);
  const { example, description, deprecated }: Partial<RefShape> = source;
  return { shape: refineLater(scope, shape, source, path, { example, description, deprecated }), optional };
}

/** The one reference to the serializer of this name, if there is one. */
export function serializerNamed(scope: Scope, name: string): RefShape | undefined {
  if (!Object.hasOwn(scope.serializers, name)) return undefined;
  const path = ["config", "serializers", name];
  const build = (): Shape => parseShape(scope, scope.serializers[name], path, true).shape;
  return scope.named.get(name) ?? remember(scope.named, name, defer(scope, path, build, { name }));
}

/** A key without the backslash that escapes it, or the `?` that makes it optional. */
export function plainKey(written: string): string {
  return written[0] === "\\" ? written.slice(1) : written.replace(/\?$/, "");
}

function parseObject(scope: Scope, source: Source, path: Path): Shape {
  const own: ObjectShape = { kind: "object", fields: new Map() };
  const bases: [Shape, Path][] = [];
  for (const [written, value] of Object.entries(source)) {
    const place = [...path, written];
    if (written === "...") {
      for (const [index, name] of [value].flat().entries()) {
        const at = Array.isArray(value) ? [...place, index] : place;
        bases.push([parseShape(scope, name, at, true).shape, at]);
      }
      continue;
    }
    const { shape, optional } = parseShape(scope, value, place);
    const key = plainKey(written);
    if (written === "[string]") own.rest = shape;
    else own.fields.set(key, { key, shape, optional: optional || written === `${key}?` });
  }
  if (!bases[0]) return own;
  return defer(scope, path, () => {
    for (const [base, at] of bases) scope.diagnosis?.base(scope, base, at);
    // A diagnosis has checked that each is one object.
    const parts = [...bases.flatMap(([base]) => resolve(scope, base)), own] as ObjectShape[];
    return parts.reduce((merged, { fields, rest = merged.rest }) => ({
      kind: "object",
      fields: new Map([...merged.fields, ...fields]),
      rest,
    }));
  });
}
