import { type Container, isContainer, isList } from "../../model/kinds.js";
import type { Shape } from "../../model/shape.js";
import { planOf } from "../../walker/plan.js";

/** The members of a shape that an array or an object could belong to, whatever it holds. */
export function candidatesFor(shape: Shape, value: object): Container[] {
  const isArray = Array.isArray(value);
  return planOf(shape).members.filter(
    (member): member is Container => isContainer(member) && isList(member) === isArray,
  );
}
