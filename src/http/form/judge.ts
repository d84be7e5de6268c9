import { type Memo, resultsFor } from "../../model/choice.js";
import { type Container, isContainer } from "../../model/kinds.js";
import { remember } from "../../model/records.js";
import { alternativesOf, type ConcreteShape, type Shape } from "../../model/shape.js";
import { fits, type Walk } from "../../walker/walk.js";
import { shapeUnder } from "../places.js";
import { fitsAlone, type Judge } from "../read-text.js";
import { isDeep } from "../write-body.js";

const ANYTHING: Shape = { kind: "unknown" };
const outlines = /* @__PURE__ */ new WeakMap<Container, Container>();

/** The same array or object, with anything inside. */
function hollowed(shape: Container): Container {
  if (shape.kind === "array") return { ...shape, item: ANYTHING };
  if (shape.kind === "tuple") return { ...shape, items: shape.items.map(() => ANYTHING) };
  const fields = new Map([...shape.fields].map(([key, field]) => [key, { ...field, shape: ANYTHING }]));
  return { ...shape, fields, rest: shape.rest && ANYTHING };
}

/** A reader asks at every level whether its value fits. This walks each value once, and not once for each level above. */
export function createJudge(): Judge {
  let verdicts: Memo<boolean> | undefined;
  const walk: Walk = { path: [] };

  function holdsOnlyFitting(member: Container, value: object): boolean {
    for (const [key, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      const shape = shapeUnder(member, key);
      if (shape && !alternativesOf(shape).some((inner) => judge(inner, item))) return false;
    }
    return true;
  }

  function judge(member: ConcreteShape, value: unknown): boolean {
    if (typeof value !== "object" || !value || !isContainer(member)) return fitsAlone(member, value);
    const outline = outlines.get(member) ?? remember(outlines, member, isDeep(member) ? hollowed(member) : member);
    if (outline === member) return fitsAlone(member, value);
    verdicts ??= new Map();
    const known = resultsFor(verdicts, member);
    return known.get(value) ?? remember(known, value, fits(walk, outline, value) && holdsOnlyFitting(member, value));
  }

  return judge;
}
