// Sorts the pairs of a query or a form by the key of an object that each belongs to.
import { holdsFile } from "../../model/media.js";
import { admits, type ObjectShape, type Shape } from "../../model/shape.js";
import { refuseProto } from "../read-json.js";
import { isNoFile } from "./blanks.js";
import { fieldOfName, splitName } from "./brackets.js";
import { withoutDots } from "./dots.js";
import { childIn, type Pair, pathOf, type Sent } from "./sent.js";

/** Such a value is whole, so the dots in its name are a part of the key. */
function isJsonOfUndeclaredKey(object: ObjectShape, name: string, value: Pair[1]): boolean {
  return !!object.rest && typeof value === "string" && /^\s*[[{]/.test(value) && !fieldOfName(object, name);
}

/** Where it does, an empty file input becomes a blank, which keeps its position in a list. */
function readsBlankAsNoFile(shape: Shape | undefined): boolean {
  return !!shape && holdsFile(shape) && !admits(shape, "string");
}

export function topKeysOf(object: ObjectShape, pairs: Pair[], root: Sent): Map<string, Sent> {
  const keys = new Map<string, Sent>();
  for (const [spelt, value] of pairs) {
    const name = isJsonOfUndeclaredKey(object, spelt, value) ? spelt : withoutDots(object, spelt);
    if (/(^|\[)__proto__($|[[\]])/.test(name)) refuseProto(object, pathOf(root));
    const [key, inner] = splitName(object, name) ?? [name];
    const isEmptyInput = isNoFile(value);
    if (isEmptyInput && !readsBlankAsNoFile(object.fields.get(key)?.shape)) continue;
    const text = isEmptyInput ? "" : value;
    if (inner === undefined) childIn(keys, key, root).values.push(text);
    else childIn(keys, key, root).inner.push([inner, text]);
  }
  return keys;
}
