// What the JIT hands to generated code as values, a compiled module has to import or spell out.
import * as helpers from "../../compiled/helpers.js";
import { formats } from "../../formats/table.js";
import type { Bind } from "../../jit/conditions.js";
import { isRecord, remember } from "../../model/records.js";
import type { RefShape, Shape } from "../../model/shape.js";

export const PURE = "/* @__PURE__ */";

const NAMED = new Map<unknown, string>([
  ...Object.entries(helpers).map(([name, helper]): [unknown, string] => [helper, `helpers.${name}`]),
  [Number.isSafeInteger, "Number.isSafeInteger"],
  [Number.isInteger, "Number.isInteger"],
]);

function isShape(value: unknown): value is Shape {
  return isRecord(value) && "kind" in value;
}

/** `finish` gives the declarations, each after those that it reads. */
export function createConstants(): { bind: Bind; finish: () => string[] } {
  const names = new Map(NAMED);
  const declarations: string[] = [];
  const references: [name: string, shape: RefShape][] = [];

  function bind(constant: unknown): string {
    const known = names.get(constant);
    if (known) return known;
    const name = remember(names, constant, `constant${names.size - NAMED.size}`);
    if (!isShape(constant)) declarations.push(`const ${name}=${printValue(constant)};`);
    else if (constant.kind === "ref") references.push([name, constant]);
    else {
      const type = constant.kind === "union" ? "Shape" : "ConcreteShape";
      declarations.push(`const ${name}:helpers.${type}=${printRecord(constant)};`);
    }
    return name;
  }

  /** Prints a shape or a field, without its default, which has no bearing on issues. */
  function printRecord(record: object): string {
    const entries = Object.entries(record).filter(([key, item]) => item !== undefined && key !== "default");
    return `{${entries.map(([key, item]) => `${key}:${printValue(item)}`).join(",")}}`;
  }

  function printValue(value: unknown): string {
    if (isShape(value)) return bind(value);
    if (typeof value === "bigint") return `${PURE}BigInt("${value}")`;
    if (typeof value === "function") return printLayoutCheck(value);
    if (value instanceof RegExp) return `${PURE}new RegExp(${printValue(value.source)},"${value.flags}")`;
    if (value instanceof Set) return `${PURE}new Set<unknown>(${printValue([...value])})`;
    if (value instanceof Map) return `${PURE}new Map(${printValue([...value])})`;
    if (Array.isArray(value)) return `[${value.map(printValue).join(",")}]`;
    return isRecord(value) ? printRecord(value) : JSON.stringify(value);
  }

  function finish(): string[] {
    // A reference reads its target late, so it can stand first, and shapes can recur. The loop meets those it adds.
    const first: string[] = [];
    for (const [name, { name: serializer, message, target }] of references) {
      const fields = printRecord({ kind: "ref", name: serializer, message, path: [] }).slice(1, -1);
      first.push(`const ${name}:helpers.Shape={${fields},get target(){return ${bind(target)}}};`);
    }
    return [...first, ...declarations];
  }

  return { bind, finish };
}

function printLayoutCheck(check: unknown): string {
  const layout = Object.values(formats).find((format) => format.check === check)?.layout;
  if (!layout) throw new TypeError("Generated code calls a function that payloadof/compiled doesn't export");
  return `${PURE}helpers.layoutCheck(${JSON.stringify(layout)})`;
}
