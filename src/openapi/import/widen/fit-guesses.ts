// Takes back what we guessed beyond JSON Schema, wherever one of the document's own examples shows it wrong.
import { shapeUnder } from "../../../http/places.js";
import { misfitOf } from "../../../model/misfit.js";
import { isRecord, remember } from "../../../model/records.js";
import type { ConcreteShape, Shape, StringShape } from "../../../model/shape.js";
import type { Reader } from "../read/reader.js";

/** The changes that would make a value fit, or `undefined` if the document refuses it too. */
type Plan = (() => void)[] | undefined;

const MAX_SAMPLE_DEPTH = 600;

/** Makes a shape a union of what it was and one more member. Its holders keep it, so it changes in place. */
function admit({ notes }: Reader, shape: Shape, member: Shape): void {
  if (shape.kind === "union") {
    if (!shape.members.includes(member)) shape.members.push(member);
    return;
  }
  const former = { ...shape };
  notes.pointers.set(former, notes.pointers.get(shape) ?? "");
  const bases = notes.bases.get(shape);
  if (bases) notes.bases.set(former, bases);
  for (const key of Object.keys(shape)) Reflect.deleteProperty(shape, key);
  const isCovered = former.kind === "enum" && former.values.every((value) => fitsScalar(member, value));
  Object.assign<Shape, Shape>(shape, { kind: "union", members: isCovered ? [member] : [former, member] });
}

function fitsScalar(shape: Shape, value: unknown): boolean {
  return shape.kind !== "ref" && shape.kind !== "union" && !misfitOf(shape, value);
}

function dropFormat({ input, notes }: Reader, shape: StringShape): void {
  input.warn(
    notes.pointers.get(shape) ?? "",
    "An example doesn't fit this format as we check it, so the format is dropped",
  );
  if (shape.format) notes.droppedFormats.set(shape, shape.format);
  delete shape.format;
}

function createPlanner(reader: Reader): (shape: Shape, value: unknown, depth: number) => Plan {
  const plans = new Map<Shape, Map<unknown, Plan>>();

  function plan(shape: Shape, value: unknown, depth: number): Plan {
    const known = plans.get(shape) ?? remember(plans, shape, new Map<unknown, Plan>());
    if (known.has(value) || depth > MAX_SAMPLE_DEPTH) return known.get(value);
    known.set(value, undefined);
    return remember(known, value, planAsRead(shape, value, depth + 1) ?? planBeyondGuess(shape, value, depth + 1));
  }

  function planBeyondGuess(shape: Shape, value: unknown, depth: number): Plan {
    const wider = reader.notes.guesses.get(shape)?.(value);
    const changes = wider && plan(wider, value, depth);
    return changes && [...changes, () => admit(reader, shape, wider)];
  }

  function planAsRead(shape: Shape, value: unknown, depth: number): Plan {
    if (shape.kind === "ref") return plan(shape.target, value, depth);
    if (shape.kind === "union") {
      const possible = shape.members.map((member) => plan(member, value, depth)).filter((one) => one !== undefined);
      return possible.sort((one, other) => one.length - other.length)[0];
    }
    // JSON has no way of its own to write these.
    if (shape.kind === "file" || shape.kind === "bigint") return typeof value === "object" ? undefined : [];
    if (shape.kind === "string" && misfitOf(shape, value) === "format") {
      const { format: _, ...plain } = shape;
      return misfitOf(plain, value) ? undefined : [() => dropFormat(reader, shape)];
    }
    return misfitOf(shape, value) ? undefined : planChildren(shape, value, depth);
  }

  function planChildren(shape: ConcreteShape, value: unknown, depth: number): Plan {
    if (!isRecord(value) && !Array.isArray(value)) return [];
    if (shape.kind === "object") {
      const lacks = [...shape.fields.values()].some(
        (field) => !field.optional && !reader.notes.onlySide.has(field) && !Object.hasOwn(value, field.key),
      );
      if (lacks || (shape.closed && Object.keys(value).some((key) => !shape.fields.has(key)))) return undefined;
    }
    const changes: Plan[] = Object.entries(value).map(([key, item]) => {
      const inner = shapeUnder(shape, Array.isArray(value) ? Number(key) : key);
      return inner ? plan(inner, item, depth) : [];
    });
    return changes.includes(undefined) ? undefined : [...new Set(changes.flatMap((some) => some ?? []))];
  }

  return plan;
}

/** Tells whether any shape changed. */
export function fitGuesses(reader: Reader): boolean {
  let hasChanged = false;
  for (const [shape, sample] of reader.notes.samples) {
    for (const change of createPlanner(reader)(shape, sample, 0) ?? []) {
      change();
      hasChanged = true;
    }
  }
  return hasChanged;
}
