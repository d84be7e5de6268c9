// Reads JSON's numbers as `bigint`s where a shape has them. On Node 20 `JSON.parse` doesn't show a number's text, so
// the document is parsed a second time with an index in the place of each number, and the two are walked side by side.

import { type Memo, resultsFor } from "../model/choice.js";
import { MAX_VALUE_DEPTH } from "../model/depth.js";
import { holdsBigint } from "../model/graph.js";
import { isContainer, takes } from "../model/kinds.js";
import { kindOf, misfitOf } from "../model/misfit.js";
import { isRecord, readKey, writeKey } from "../model/records.js";
import type { ConcreteShape, Path, Shape } from "../model/shape.js";
import type { Issue } from "../walker/issue.js";
import { mismatch } from "../walker/message.js";
import { planOf } from "../walker/plan.js";
import { bigintFromText, TOO_LONG, tooManyDigits } from "./bigint-text.js";
import { numberFromText } from "./number-text.js";
import { shapeUnder } from "./places.js";

/** How a document's numbers were written. */
export interface Spelling {
  /** The document again, with a number of its own in the place of each number. */
  outline: unknown;
  textOf: (standIn: number) => string;
}

/** With an `issue`, the value is not to be used. */
export interface ExactValue {
  value: unknown;
  issue?: Issue | undefined;
}

/** A path that grows at its start in constant time. */
interface Trail {
  key?: string | number;
  rest?: Trail;
}

/** A value as one shape reads it. */
interface ExactReading {
  value: unknown;
  misfits: number;
  /** How many numbers it rounds, and how many keys it has no place for. */
  losses: number;
  /** Leads to its first number with too many digits. */
  tooLong?: Trail | undefined;
}

interface ExactRun {
  textOf: Spelling["textOf"];
  isTooDeep: boolean;
  /** Kept only below a union whose members compete. */
  readings: Memo<ExactReading>;
}

interface JsonPosition {
  value: unknown;
  outline: unknown;
  depth: number;
  isChoosing: boolean;
}

/** `text` has to be sound JSON. */
function spellingOf(text: string): Spelling {
  const texts: string[] = [];
  let isInString = false;
  const indexed = text.replace(/\\.|"|-?\d[\d.eE+-]*/g, (token) => {
    if (token === '"') isInString = !isInString;
    else if (!isInString) return `${texts.push(token) - 1}`;
    return token;
  });
  return { outline: JSON.parse(indexed), textOf: (index) => texts[index] ?? "" };
}

/** A copy of parsed JSON, with a `bigint` for each whole number that the shape takes as one. */
export function withBigints(shape: Shape, value: unknown, { outline, textOf }: Spelling): ExactValue {
  const run: ExactRun = { textOf, isTooDeep: false, readings: new Map() };
  const reading = read(run, shape, { value, outline, depth: 0, isChoosing: false });
  if (run.isTooDeep) {
    const message = mismatch(`at most ${MAX_VALUE_DEPTH} levels`, "more");
    return { value, issue: { path: [], code: "too_deep", message } };
  }
  if (!reading.tooLong) return { value: reading.value };
  const path: Path = [];
  for (let trail: Trail | undefined = reading.tooLong; trail?.key !== undefined; trail = trail.rest)
    path.push(trail.key);
  return { value, issue: { path, code: "too_big", message: tooManyDigits() } };
}

/** `value` is what `JSON.parse` made of `text`. Only a shape with a `bigint` pays for more. */
export function exactValueOf(shape: Shape, value: unknown, text: string): ExactValue {
  const mayHoldNumbers = typeof value === "object" || typeof value === "number";
  return mayHoldNumbers && holdsBigint(shape) ? withBigints(shape, value, spellingOf(text)) : { value };
}

function isBetter(reading: ExactReading, best: ExactReading): boolean {
  return reading.misfits === best.misfits ? reading.losses < best.losses : reading.misfits < best.misfits;
}

/** The reading of the member that fits and loses least, and on a tie that of the first. */
function read(run: ExactRun, shape: Shape, position: JsonPosition): ExactReading {
  const { value, isChoosing } = position;
  if (run.isTooDeep || (!isChoosing && !holdsBigint(shape))) return { value, misfits: 0, losses: 0 };
  const isHolder = typeof value === "object" && value !== null;
  const known = isHolder && isChoosing ? resultsFor(run.readings, shape) : undefined;
  let best = known?.get(value);
  if (best) return best;
  const { members, isAmbiguous } = planOf(shape);
  const inner = isAmbiguous ? { ...position, isChoosing: true } : position;
  const type = kindOf(value);
  for (const member of members) {
    if (!takes(member, type) && !(type === "number" && member.kind === "bigint")) continue;
    const isEntered = isHolder && (isContainer(member) || member.kind === "unknown");
    const reading = isEntered ? readHolder(run, member, value, inner) : readLeaf(run, member, position);
    if (!best || isBetter(reading, best)) best = reading;
    if (!best.misfits && !best.losses) break;
  }
  best ??= { value, misfits: 1, losses: 0 };
  known?.set(value, best);
  return best;
}

function readLeaf(run: ExactRun, member: ConcreteShape, { value, outline }: JsonPosition): ExactReading {
  const judged = (leaf: unknown, losses = 0): ExactReading => ({
    value: leaf,
    misfits: misfitOf(member, leaf) ? 1 : 0,
    losses,
  });
  if (typeof outline !== "number") return judged(value);
  const text = run.textOf(outline);
  if (member.kind !== "bigint") return judged(value, numberFromText(text) === undefined ? 1 : 0);
  const whole = bigintFromText(text);
  if (whole === TOO_LONG) return { value, misfits: 1, losses: 0, tooLong: {} };
  return judged(whole ?? value);
}

function readHolder(
  run: ExactRun,
  member: ConcreteShape,
  holder: object,
  { outline, depth, isChoosing }: JsonPosition,
): ExactReading {
  run.isTooDeep ||= depth >= MAX_VALUE_DEPTH;
  const copy: object = Array.isArray(holder) ? [] : {};
  const whole: ExactReading = { value: copy, misfits: 0, losses: 0 };
  for (const key of Array.isArray(holder) ? holder.keys() : Object.keys(holder)) {
    const shape = member.kind === "unknown" ? member : shapeUnder(member, key);
    const value: unknown = Reflect.get(holder, key);
    const position = { value, outline: Reflect.get(Object(outline), key), depth: depth + 1, isChoosing };
    const part: ExactReading = shape ? read(run, shape, position) : { value, misfits: 0, losses: 1 };
    if (Array.isArray(copy)) copy.push(part.value);
    else if (isRecord(copy)) writeKey(copy, `${key}`, part.value);
    whole.misfits += part.misfits;
    whole.losses += part.losses;
    if (part.tooLong) whole.tooLong ??= { key, rest: part.tooLong };
  }
  if (isChoosing) whole.misfits += ownMisfits(member, copy);
  return whole;
}

/** What is wrong with an array or object, apart from the values that it holds. */
function ownMisfits(member: ConcreteShape, holder: object): number {
  if (member.kind !== "object" || !isRecord(holder)) return misfitOf(member, holder) ? 1 : 0;
  return [...member.fields.values()].filter(({ key, optional }) => !optional && readKey(holder, key) === undefined)
    .length;
}
