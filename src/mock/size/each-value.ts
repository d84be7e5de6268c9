// Lists the values of a shape one by one, for `unique_items`: drawing at random can't show that a shape has too few,
// and never finds those outside the natural range.
import { misfitOf } from "../../model/misfit.js";
import type { ArrayShape, ObjectShape, Shape, StringShape } from "../../model/shape.js";
import { createRandom } from "../run/random.js";
import { MAX_VALUES } from "../run/run.js";
import { outwardFromOne } from "../scalars/big-range.js";
import { boundsOfBigint } from "../scalars/bigints.js";
import { fileMaker } from "../scalars/files.js";
import { eachNumber } from "../scalars/numbers.js";
import { provenMaker } from "../scalars/strings.js";
import { exampleMaker } from "./example.js";
import { createNoveltyTest } from "./unique.js";

type Values = Iterable<unknown>;

const MAX_LISTING_DEPTH = 100;
const MAX_LISTING_STEPS = 4 * MAX_VALUES;
/** How often text may repeat in a row before its maker counts as spent. */
const MAX_REPEATED_TEXTS = 2000;

/** The same list each time, with no value twice. `leastOf` is the size of a shape's smallest mock. */
export function eachValue(root: Shape, leastOf: (shape: Shape) => number): Values {
  const context = { random: createRandom(0) };
  let steps = 0;

  function* valuesOf(shape: Shape, depth: number): Values {
    if (depth > MAX_LISTING_DEPTH || leastOf(shape) > MAX_VALUES) return;
    for (const value of candidatesOf(shape, depth + 1)) {
      if (++steps > MAX_LISTING_STEPS) return;
      yield value;
    }
  }

  function* candidatesOf(shape: Shape, depth: number): Values {
    switch (shape.kind) {
      case "boolean":
        return yield* [true, false];
      case "null":
        return yield null;
      case "absent":
        return yield undefined;
      case "enum":
        return yield* new Set(shape.values);
      case "number":
        return yield* eachNumber(shape);
      case "bigint":
        return yield* outwardFromOne(boundsOfBigint(shape));
      case "string":
        return yield* distinct([eachText(shape)]);
      case "unknown":
        return yield* eachNumber({ kind: "number" });
      case "file":
        for (const make = fileMaker(shape); ; ) yield make(context);
      case "ref": {
        const others = valuesOf(shape.target, depth);
        return yield* shape.example === undefined ? others : distinct([[exampleMaker(shape)()], others]);
      }
      case "union": {
        // The smallest member comes first, so that a shape that recurs has a first value.
        const members = [...shape.members].sort((left, right) => leastOf(left) - leastOf(right));
        return yield* distinct(members.map((member) => valuesOf(member, depth)));
      }
      case "tuple":
        return yield* combinations(shape.items.map((item) => remembered(valuesOf(item, depth))));
      case "array":
        return yield* eachArray(shape, depth);
      case "object":
        return yield* eachObject(shape, depth);
      default:
        return shape satisfies never;
    }
  }

  function* eachText(shape: StringShape): Values {
    const make = provenMaker(shape);
    const seen = new Set<string>();
    for (let repeats = 0; repeats < MAX_REPEATED_TEXTS; repeats++) {
      const text = make(context);
      if (seen.has(text) || misfitOf(shape, text)) continue;
      seen.add(text);
      repeats = 0;
      yield text;
    }
    // Natural text has run out, so it is numbered, or else replaced by a number.
    const [sample = ""] = seen;
    const numberings = [
      (serial: number) => `${sample}${serial}`,
      (serial: number) => `${serial}${sample}`,
      (serial: number) => serial.toString(36).padStart(shape.min ?? 0, "0"),
    ];
    for (const write of numberings) for (let serial = 0; !misfitOf(shape, write(serial)); serial++) yield write(serial);
  }

  function* eachArray({ item, min = 0, max = Infinity, unique }: ArrayShape, depth: number): Values {
    const items = remembered(valuesOf(item, depth));
    for (let length = min; length <= max; length++) {
      if (length && !items(unique ? length - 1 : 0)) return;
      yield* unique ? arrangements(items, length) : combinations(Array.from({ length }, () => items));
    }
  }

  function* eachObject({ fields, rest }: ObjectShape, depth: number): Values {
    const keys = [...fields.keys()];
    const parts = [...fields.values()].map(({ shape, optional }) =>
      remembered(optional ? distinct([[undefined], valuesOf(shape, depth)]) : valuesOf(shape, depth)),
    );
    let last = {};
    for (const values of combinations(parts)) {
      const entries = keys.map((key, index) => [key, values[index]]);
      last = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
      yield last;
    }
    const [extra] = rest ? valuesOf(rest, depth) : [];
    for (let serial = 1; extra !== undefined; serial++) {
      if (!fields.has(`key${serial}`)) yield { ...last, [`key${serial}`]: extra };
    }
  }

  return valuesOf(root, 0);
}

function* distinct(lists: Values[]): Values {
  const isNew = createNoveltyTest();
  for (const list of lists) for (const value of list) if (isNew(value)) yield value;
}

/** The value at an index of a list, which is read only that far. */
type ValueAt = (index: number) => { value: unknown } | undefined;

function remembered(values: Values): ValueAt {
  const iterator = values[Symbol.iterator]();
  const known: { value: unknown }[] = [];
  return (index) => {
    while (known.length <= index) {
      const next = iterator.next();
      if (next.done) break;
      known.push(next);
    }
    return known[index];
  };
}

/** Each way to take one value from each part, counted as an odometer does. */
function* combinations(parts: ValueAt[]): Iterable<unknown[]> {
  const wheels = parts.map((valueAt) => ({ valueAt, index: 0 }));
  if (parts.some((valueAt) => !valueAt(0))) return;
  for (let hasTurned = true; hasTurned; ) {
    yield wheels.map(({ valueAt, index }) => valueAt(index)?.value);
    hasTurned = wheels.some((wheel) => {
      wheel.index = wheel.valueAt(wheel.index + 1) ? wheel.index + 1 : 0;
      return wheel.index > 0;
    });
  }
}

/** Each way to put different items in a row. Each place picks among those that the earlier places have left. */
function* arrangements(items: ValueAt, length: number): Iterable<unknown[]> {
  const choices = Array.from(
    { length },
    (_, taken): ValueAt =>
      (index) =>
        items(taken + index) && { value: index },
  );
  for (const picks of combinations(choices)) {
    const swapped = new Map<number, number>();
    yield picks.map((pick, place) => {
      const from = place + Number(pick);
      const index = swapped.get(from) ?? from;
      swapped.set(from, swapped.get(place) ?? place);
      return items(index)?.value;
    });
  }
}
