import type { Path, RefShape, Shape } from "../model/shape.js";
import type { JsonSchema } from "./formats.js";
import { annotate, concreteSchema, unionSchema } from "./keywords.js";
import type { SchemaStyle } from "./style.js";

interface WriterOptions extends SchemaStyle {
  /** What precedes a definition's name in a `$ref`: `#/$defs/`, `#/components/schemas/`. */
  refPrefix: string;
  /** Respells a serializer's name, for a document that limits the characters in one. */
  spell?: (name: string) => string;
}

/** Writes any number of shapes that share one set of definitions. */
export interface SchemaWriter {
  /** A serializer becomes a `$ref`. */
  write: (shape: Shape) => JsonSchema;
  /** All that the schemas written so far refer to, by name. The caller puts them where `refPrefix` points. */
  definitions: () => Record<string, JsonSchema>;
  /** Where the contract has each definition. */
  origins: () => Map<string, Path>;
}

/** Spreads share fields, so writing each in place could double the output at every level, or nest without bound. */
const MAX_INLINE = 200;

/** Like `Node.children`. The dot keeps it apart from every serializer's name. */
function inventName({ path }: RefShape): string {
  const keys = path.filter((key) => typeof key === "string");
  const parts = [keys[keys[0] === "config" ? 2 : 0], keys.at(-1)];
  return parts.map((part) => part?.match(/\w+/g)?.join("_") ?? "_").join(".");
}

const APPLICATION_WORDS: Record<string, string> = { "<": "Of", ",": "And", "[": "List" };

/** `Pair<string, Page<User>[]>` is `PairOfStringAndPageOfUserList`. A serializer's own name stays as it is. */
function readableName(name: string): string {
  return name
    .replace(/(?<=[<,] ?)[a-z]/g, (initial) => initial.toUpperCase())
    .replace(/[<>,[\] ]/g, (mark) => APPLICATION_WORDS[mark] ?? "");
}

export function createSchemaWriter(options: WriterOptions): SchemaWriter {
  const names = new Map<RefShape, string>();
  const taken = new Set<string>();
  const defined = new Map<string, JsonSchema>();
  /** How many shapes each nameless reference took to write in place: endless while it is being written. */
  const sizes = new Map<RefShape, number>();
  let written = 0;

  const { spell = (name: string): string => name } = options;

  function refer(ref: RefShape): JsonSchema {
    let name = names.get(ref);
    if (name === undefined) {
      const wanted = ref.name === undefined ? inventName(ref) : spell(readableName(ref.name));
      name = wanted;
      for (let suffix = 2; taken.has(name); suffix++) name = `${wanted}.${suffix}`;
      names.set(ref, name);
      taken.add(name);
    }
    return { $ref: options.refPrefix + encodeURIComponent(name.replaceAll("~", "~0").replaceAll("/", "~1")) };
  }

  function write(shape: Shape, depth: number): JsonSchema {
    written++;
    const writeChild = (child: Shape): JsonSchema => write(child, depth + 1);
    if (shape.kind === "union") return unionSchema(shape.members, options, writeChild);
    if (shape.kind !== "ref") return concreteSchema(shape, options, writeChild);
    if (shape.name !== undefined || names.has(shape) || Math.max(depth, sizes.get(shape) ?? 0) > MAX_INLINE) {
      return refer(shape);
    }
    const before = written;
    sizes.set(shape, Infinity);
    const schema = annotate(writeChild(shape.target), shape, options);
    sizes.set(shape, written - before);
    // A nameless shape that holds itself was given a name while its target was written, and must be referred to.
    return names.has(shape) ? refer(shape) : schema;
  }

  return {
    write: (shape) => write(shape, 0),
    origins: () => new Map([...names].map(([{ path }, name]) => [name, path])),
    definitions() {
      // Writing one definition can name more, which this loop then meets.
      for (const [ref, name] of names) {
        if (!defined.has(name)) defined.set(name, annotate(write(ref.target, 0), ref, options));
      }
      return Object.fromEntries(defined);
    },
  };
}
