import { isRecord, remember } from "../model/records.js";
import type { ObjectShape, Path, RefShape, Shape } from "../model/shape.js";
import { refuse, type Source } from "./diagnosis.js";
import { parseField } from "./field.js";
import { refineLater } from "./refine.js";
import { defer, objectBehind, type Parsed, type Scope } from "./scope.js";

/** A bare shape is one that no field or whole body holds, so that `optional` would mean nothing on it. */
export function parseShape(scope: Scope, source: unknown, path: Path, isBare?: boolean): Parsed {
  return (scope.diagnosis?.shape ?? readShape)(scope, source, path, isBare);
}

export function readShape(scope: Scope, source: unknown, path: Path, isBare?: boolean): Parsed {
  if (typeof source === "string") return parseField(scope, source, path, serializerNamed);
  if (Array.isArray(source))
    return { shape: { kind: "array", item: parseShape(scope, source[0], [...path, 0], true).shape } };
  if (!isRecord(source)) refuse(path, "invalid_value", source);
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
  const bases: (() => ObjectShape)[] = [];
  for (const [written, value] of Object.entries(source)) {
    const place = [...path, written];
    if (written === "...") {
      for (const [index, name] of [value].flat().entries()) {
        const at = Array.isArray(value) ? [...place, index] : place;
        const { shape } = parseShape(scope, name, at, true);
        bases.push(() => (scope.diagnosis?.base ?? objectBehind)(scope, shape, at));
      }
      continue;
    }
    const { shape, optional } = parseShape(scope, value, place);
    const key = plainKey(written);
    if (written === "[string]") own.rest = shape;
    else own.fields.set(key, { key, shape, optional: optional || written === `${key}?` });
  }
  if (!bases[0]) return own;
  return defer(scope, path, () =>
    [...bases.map((base) => base()), own].reduce((merged, { fields, rest = merged.rest }) => ({
      kind: "object",
      fields: new Map([...merged.fields, ...fields]),
      rest,
    })),
  );
}
