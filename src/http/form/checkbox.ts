import type { ConcreteShape } from "../../model/shape.js";
import { convertText } from "../scalar-text.js";

/**
 * An unchecked box sends nothing, so frameworks pair it with a hidden input of the same name, before or after it.
 * This gives the state of such a pair, or `undefined` if the values are something else.
 */
export function checkboxState(member: ConcreteShape, values: unknown[]): boolean | undefined {
  const takesFlag = member.kind === "boolean" || (member.kind === "enum" && member.values.includes(true));
  if (!takesFlag || values.length !== 2) return undefined;
  const flags = values.map((value) =>
    typeof value === "string" ? value !== "" && convertText({ kind: "boolean" }, value, true) : undefined,
  );
  return flags.every((flag) => typeof flag === "boolean") ? flags.includes(true) : undefined;
}
