import { STYLES } from "../../../src/model/shape.js";
import type { Dice } from "./dice.js";

/** None of these can be blank or hold a separator, so a sender refuses no value of theirs. */
const LEAVES = ["number:int", "bool", "string:uuid", "string:enum{a b}", "bigint"];

/** Every value of it has some text, as an indexed item needs. */
function nested(dice: Dice, depth: number): unknown {
  if (!depth) return dice.pick(LEAVES);
  const inner = () => nested(dice, dice.between(0, depth - 1));
  return dice.either<unknown>(
    () => ({ $shape: [inner()], min_items: 1 }),
    () => ({ id: inner(), "more?": inner() }),
    () => [inner(), inner()],
    () => ({ at: { $shape: nested(dice, depth - 1), style: dice.pick(STYLES) } }),
  );
}

/** A field of a multipart form that has a file inside an object, or inside the items of a list. */
export function nestedUpload(dice: Dice, file: string): unknown {
  const record = { id: nested(dice, dice.between(0, 1)), [dice.pick(["scan", "scan?"])]: file };
  const shape = dice.pick<unknown>([record, [record], { inner: record }, { "[string]": record }, [record, "file"]]);
  return dice.oneIn(3) ? { $shape: shape, style: dice.pick(STYLES) } : shape;
}

/** A field of a query or a form that nests, has a style, or both. */
export function styledField(dice: Dice): unknown {
  const shape = nested(dice, dice.between(1, 3));
  return dice.oneIn(4) ? shape : { $shape: shape, style: dice.pick(STYLES) };
}
