// Writes the graph in the contract's JSON form.

import { spellKey } from "../../grammar/spelling.js";
import { compareText } from "../../model/lists.js";
import { remember, writeKey } from "../../model/records.js";
import { sortedEntries } from "../maps.js";
import type { Application, Envelope } from "./envelopes.js";
import { type Model, modelsIn, modelsUnder, reachableModels, type Slot, slotsOf } from "./graph.js";
import { createSerializerNamer, type Namer, namesFor, PARAMETER } from "./names.js";
import { enumField, scalarFields } from "./scalars.js";
import { splitTag } from "./tags.js";

/** A shape as a contract's JSON spells it. */
export type WrittenShape = string | WrittenShape[] | WrittenObject;
type WrittenObject = { [key: string]: WrittenShape | boolean };

/** Where a shape is being written. */
interface WritingPlace {
  /** The place's label, or the serializer's name. */
  owner: string;
  path: string;
  /** The key that holds the values, or empty. */
  key: string;
}

/** Merging can make a chain of objects longer than any value was, and shapes may nest only so deep. */
const MAX_INLINE_PATH = 24;

function topOf(owner: string): WritingPlace {
  return { owner, path: "", key: "" };
}

function isSingleField(shape: WrittenShape): shape is string {
  return typeof shape === "string" && !shape.includes("|");
}

export function listOf(item: WrittenShape): WrittenShape {
  return isSingleField(item) ? `${item}[]` : [item];
}

/** Whether a name would only hide what the model is, as with `{}`, a plain record or `{ "order": "Order" }`. */
function isTrivial({ fields }: Model): boolean {
  const [only] = fields.values();
  return !only || (fields.size === 1 && (only.arrays > 0 || only.models.length > 0));
}

function innerModels(model: Model): Model[] {
  return slotsOf(model).flatMap(modelsUnder);
}

/** The models that several places hold, which takes in those that recur, the most used first. */
function sharedModels(roots: Slot[]): Model[] {
  const uses = new Map<Model, number>();
  for (const slot of [...roots, ...reachableModels(roots).flatMap(slotsOf)]) {
    for (const model of modelsUnder(slot)) uses.set(model, (uses.get(model) ?? 0) + 1);
  }
  // A trivial model is written out at each use, and what it holds is named instead.
  const isWrittenOut = (model: Model): boolean => isTrivial(model) && !innerModels(model).some(isTrivial);
  for (const [model, times] of uses) {
    if (times < 2 || !isWrittenOut(model)) continue;
    for (const inner of innerModels(model)) uses.set(inner, (uses.get(inner) ?? 0) + times - 1);
  }
  const shared = [...uses].filter(([model, times]) => times > 1 && !isWrittenOut(model));
  // Of two types with one noun, the fuller has the better claim to it.
  const claim = (model: Model, times: number): number => model.fields.size * Math.sqrt(times);
  return shared.sort((left, right) => claim(...right) - claim(...left)).map(([model]) => model);
}

export class ShapeWriter {
  readonly notes = new Set<string>();
  readonly #applications: Map<Model, Application>;
  readonly #namer: Namer = createSerializerNamer();
  readonly #names = new Map<Model, string>();
  readonly #genericNames = new Map<Envelope, string>();
  readonly #serializers = new Map<string, WrittenShape>();

  constructor(roots: Slot[], applications: Map<Model, Application>) {
    this.#applications = applications;
    for (const model of sharedModels(roots)) if (!applications.has(model)) this.#nameOf(model);
  }

  writeRoot(root: Slot, label: string): WrittenShape {
    return this.#slot(root, topOf(label));
  }

  /** Call it after the last root. */
  writeSerializers(): Record<string, WrittenShape> {
    // Writing one may name others, which the loop then reaches.
    for (const [model, name] of this.#names) this.#serializers.set(name, this.#object(model, topOf(name)));
    return Object.fromEntries(sortedEntries(this.#serializers));
  }

  #nameOf(model: Model): string {
    return this.#names.get(model) ?? remember(this.#names, model, this.#namer(namesFor(model, this.#names)));
  }

  /** Gives a name to a shape that has to stand in a field string. */
  #hoist(shape: WrittenShape, { key }: WritingPlace, suffix: string): string {
    const name = this.#namer([`${key} ${suffix}`, suffix]);
    this.#serializers.set(name, shape);
    return name;
  }

  #note({ owner, path }: WritingPlace, finding: string): void {
    this.notes.add(`${owner}: ${path || "the body"} ${finding}.`);
  }

  #slot(slot: Slot, at: WritingPlace, needsNames = false): WrittenShape {
    const { nulls } = slot.scalars;
    if (slot.hasUnread) this.#note(at, "held a value too deep or too large to read, so it is unknown");
    else if (nulls && nulls === slot.count) this.#note(at, "was only ever null, so it is unknown");
    if (slot.hasUnread || nulls === slot.count) return "unknown";

    const scalars = scalarFields(slot.scalars, at.key);
    const models = modelsIn(slot);
    const isUnion = scalars.length + models.length + Number(slot.arrays > 0) > 1;
    const members = [...scalars, ...models.map((model) => this.#model(model, at, needsNames || isUnion))];
    if (slot.items) members.push(this.#list(slot.items, at, needsNames || isUnion));

    const [only] = members;
    if (!isUnion && typeof only === "object") return nulls ? { $shape: only, nullable: true } : only;
    const fields = members.map((member) => (typeof member === "string" ? member : this.#hoist(member, at, "list")));
    return [...fields, ...(nulls ? ["null"] : [])].join("|");
  }

  #list(items: Slot, at: WritingPlace, needsNames: boolean): WrittenShape {
    if (!items.count) this.#note(at, "was only ever an empty array, so its items are unknown");
    return listOf(this.#slot(items, { ...at, path: `${at.path}[]` }, needsNames));
  }

  #model(model: Model, at: WritingPlace, needsName: boolean): WrittenShape {
    const application = this.#applications.get(model);
    if (application) return this.#application(application, at);
    const isDeep = at.path.split(/[.[]/).length > MAX_INLINE_PATH;
    return needsName || isDeep || this.#names.has(model) ? this.#nameOf(model) : this.#object(model, at);
  }

  #application({ envelope, argument }: Application, { owner }: WritingPlace): string {
    const at = { owner, path: envelope.key, key: "" };
    if (!argument.count) this.#note(at, "was only ever an empty array, so its items are unknown");
    const shape = this.#slot(argument, at, true);
    const isArgument = typeof shape === "string" && !/[|:]/.test(shape);
    const noun = modelsUnder(argument)[0]?.origins[0]?.noun ?? "value";
    return `${this.#genericName(envelope)}<${isArgument ? shape : this.#hoist(shape, at, noun)}>`;
  }

  #genericName(envelope: Envelope): string {
    const known = this.#genericNames.get(envelope);
    if (known) return known;
    const { model, key, isList } = envelope;
    const stem = isList ? (model.fields.size > 1 ? "page" : "list") : "envelope";
    const name = remember(this.#genericNames, envelope, this.#namer([stem, `${key} ${stem}`]));
    const parameter = new Map([[key, isList ? listOf(PARAMETER) : PARAMETER]]);
    this.#serializers.set(`${name}<${PARAMETER}>`, this.#object(model, topOf(name), parameter));
    return name;
  }

  /** `given` holds required fields that are written already. */
  #object(model: Model, at: WritingPlace, given = tagField(model)): WrittenObject {
    const written: WrittenObject = {};
    const below = (key: string): string => (at.path ? `${at.path}.${key}` : key);
    const fields = [...model.fields].sort(
      ([a, left], [b, right]) => left.position - right.position || compareText(a, b),
    );
    for (const [key, slot] of fields) {
      const inner = { owner: at.owner, path: below(key), key };
      const shape = given.get(key) ?? this.#slot(slot, inner);
      const isOptional = !given.has(key) && slot.count < model.count;
      writeKey(written, ...this.#field(shape, isOptional, inner));
    }
    if (model.rest) written["[string]"] = this.#slot(model.rest, { owner: at.owner, path: below("*"), key: "" });
    return written;
  }

  #field(shape: WrittenShape, isOptional: boolean, at: WritingPlace): [spelling: string, shape: WrittenShape] {
    const required = spellKey(at.key, false);
    if (!isOptional) return [required, shape];
    if (at.key.startsWith("\\")) return [required, `${this.#hoist(shape, at, "value")}:optional`];
    const nullable = typeof shape === "string" ? /^([^|[]+)\|null$/.exec(shape) : null;
    return nullable ? [required, `${nullable[1]}:optional`] : [spellKey(at.key, true), shape];
  }
}

function tagField({ isUnionMember, tag, fields, count }: Model): Map<string, WrittenShape> {
  const { key } = splitTag(tag);
  const scalars = isUnionMember ? fields.get(key)?.scalars : undefined;
  const field = scalars?.strings === count ? enumField(scalars) : undefined;
  return new Map(field ? [[key, field]] : []);
}
