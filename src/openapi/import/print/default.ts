// A field's default, in the shortest spelling that reads back as the same value.
import { isPlainNumber } from "../../../grammar/field/numerals.js";
import { split } from "../../../grammar/field/split.js";
import { misfitOf } from "../../../model/misfit.js";
import { alternativesOf, type ConcreteShape, type Shape } from "../../../model/shape.js";
import { fromContract } from "../../../validator/from-contract.js";
import { type Draft, isWord, textOfDraft } from "./draft.js";

export const MISFIT_DEFAULT = "This default doesn't fit its schema, so it is dropped";

/** Whether a default fits, looking no deeper than the value itself. */
export function mayFit(shape: Shape, value: unknown): boolean {
  const converted = fromContract(shape, value);
  return alternativesOf(shape).some((member) => !misfitOf(member, converted));
}

/** Text is read as the first type that it fits, so it is unambiguous only where there is one. */
function readsBackAs(member: ConcreteShape, value: unknown): boolean {
  if (member.kind === "enum") return member.values.every((listed) => typeof listed === typeof value);
  return member.kind === typeof value || member.kind === "bigint";
}

function fitsInBraces(value: unknown): boolean {
  if (typeof value === "string") return value === "" || value.split(" ").every(isWord);
  return typeof value === "boolean" || (typeof value === "number" && isPlainNumber(`${value}`));
}

export function withDefault(draft: Draft, shape: Shape, value: unknown, pointer: string): Draft {
  const text = textOfDraft(draft);
  const members = alternativesOf(shape);
  const [only, other] = members.filter(({ kind }) => kind !== "null");
  const mayBeNull = value === "null" && members.length > 1;
  const isClear = only && !other && !mayBeNull && readsBackAs(only, value) && fitsInBraces(value);
  if (isClear && text && split(text, "|").length === 1) return { ...draft, core: `${text}:default{${value}}` };
  return { ...draft, form: { ...draft.form, default: value }, pointer: draft.pointer ?? pointer };
}
