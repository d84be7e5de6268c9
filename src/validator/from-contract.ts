// JSON has no bigint, so an example or a default gives one as a safe whole number or as a string of digits.

import { type Memo, resultsFor } from "../model/choice.js";
import { MAX_VALUE_DEPTH } from "../model/depth.js";
import { holdsBigint } from "../model/graph.js";
import { isContainer, isList, itemShapeAt } from "../model/kinds.js";
import { misfitOf } from "../model/misfit.js";
import { isRecord, remember } from "../model/records.js";
import { type ConcreteShape, MAX_BIGINT_DIGITS, type Shape } from "../model/shape.js";
import { planOf } from "../walker/plan.js";
import { inspect } from "./inspect.js";

/**
 * The value that an example or a default stands for. A scalar that fits its place as it is written stays so, and so
 * does anything that cannot be made to fit. The result may share parts with the contract.
 */
export function fromContract(shape: Shape, written: unknown): unknown {
  return convert(new Map(), shape, written, 0);
}

function convert(conversions: Memo<unknown>, shape: Shape | undefined, written: unknown, depth: number): unknown {
  if (!shape || !holdsBigint(shape) || depth >= MAX_VALUE_DEPTH) return written;
  const plan = planOf(shape);
  const takers = plan.members.filter((member) => !misfitOf(member, written));
  if (typeof written !== "object" || !written) {
    const standsForBigint = !takers.length && plan.members.some(({ kind }) => kind === "bigint") && isWhole(written);
    return standsForBigint ? BigInt(written) : written;
  }
  if (!takers.every(isContainer)) return written;
  const known = resultsFor(conversions, plan);
  if (known.has(written)) return known.get(written);
  // A value that holds itself finds this entry, which ends the cycle.
  known.set(written, written);
  const candidates: unknown[] = [];
  for (const member of takers) {
    const candidate = convertInside(conversions, member, written, depth + 1);
    const isChosen = takers.length === 1 || inspect({ shape: member, rejectsUnknownKeys: true, calls: 0 }, candidate);
    if (isChosen) return remember(known, written, candidate);
    candidates.push(candidate);
  }
  return remember(known, written, candidates[0] ?? written);
}

function convertInside(conversions: Memo<unknown>, shape: ConcreteShape, written: object, depth: number): unknown {
  if (isList(shape) && Array.isArray(written))
    return written.map((item, index) => convert(conversions, itemShapeAt(shape, index), item, depth));
  if (shape.kind !== "object" || !isRecord(written)) return written;
  const entries = Object.entries(written);
  for (const entry of entries) {
    const [key, item] = entry;
    entry[1] = convert(conversions, shape.fields.get(key)?.shape ?? shape.rest, item, depth);
  }
  return Object.fromEntries(entries);
}

function isWhole(written: unknown): written is string | number {
  if (typeof written !== "string") return Number.isSafeInteger(written);
  return /^-?\d+$/.test(written) && written.replace("-", "").length <= MAX_BIGINT_DIGITS;
}
