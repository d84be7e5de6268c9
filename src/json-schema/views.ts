// The shapes on either side of reading text: what may be given, and what comes out.
import { remember } from "../model/records.js";
import { admits, type ConcreteShape, type Field, type RefShape, type Shape, unionOf } from "../model/shape.js";

interface View {
  /** Gets a shape whose insides are already changed. */
  shape: (shape: ConcreteShape) => Shape;
  field: (field: Field) => Field;
}

function seenAs(view: View, root: Shape): Shape {
  const refs = new Map<RefShape, RefShape>();
  function change(shape: Shape): Shape {
    switch (shape.kind) {
      case "ref":
        return refs.get(shape) ?? remember(refs, shape, { ...shape });
      case "union":
        return { ...shape, members: shape.members.map(change) };
      case "array":
        return view.shape({ ...shape, item: change(shape.item) });
      case "tuple":
        return view.shape({ ...shape, items: shape.items.map(change) });
      case "object": {
        const fields = new Map<string, Field>();
        for (const [key, field] of shape.fields) fields.set(key, view.field({ ...field, shape: change(field.shape) }));
        return view.shape({ ...shape, fields, rest: shape.rest && change(shape.rest) });
      }
      default:
        return view.shape(shape);
    }
  }
  const changed = change(root);
  // Changing one target can meet more references, which this loop then meets.
  for (const [original, copy] of refs) copy.target = change(original.target);
  return changed;
}

const TEXT: Shape = { kind: "string" };
const BLANK: Shape = { kind: "enum", values: [""] };
const BLANK_GROUP: Shape = { kind: "object", fields: /* @__PURE__ */ new Map(), rest: BLANK };

function orText(shape: ConcreteShape): Shape {
  // A lone blank and empty file inputs are dropped before the items are counted and compared.
  if (shape.kind === "array")
    return unionOf([{ ...shape, item: unionOf([shape.item, BLANK]), max: undefined, unique: false }, TEXT]);
  const isConverted =
    shape.kind === "enum"
      ? shape.values.some((value) => typeof value !== "string")
      : ["number", "bigint", "boolean", "tuple"].includes(shape.kind);
  return isConverted ? unionOf([shape, TEXT]) : shape;
}

function orBlank(field: Field): Field {
  const mayBeEmpty = field.optional || admits(field.shape, "null", "array");
  const blanks = admits(field.shape, "object") ? [BLANK, BLANK_GROUP] : [BLANK];
  return mayBeEmpty ? { ...field, optional: true, shape: unionOf([field.shape, ...blanks]) } : field;
}

/** With text wherever it is converted, and a blank wherever a field may be left empty. */
export function textViewOf(shape: Shape): Shape {
  return seenAs({ shape: orText, field: orBlank }, shape);
}

/** With each field that has a default required. */
export function asFilled(shape: Shape): Shape {
  return seenAs(
    { shape: (same) => same, field: (field) => (field.default ? { ...field, optional: false } : field) },
    shape,
  );
}
