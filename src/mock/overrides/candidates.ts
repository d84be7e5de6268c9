import { type Container, isContainer, isList } from "../../model/kinds.js";
import type { Shape } from "../../model/shape.js";
import { planOf } from "../../walker/plan.js";
import { fits } from "../../walker/walk.js";

/** The members of a shape that an array or an object could belong to, whatever it holds. */
export function candidatesFor(shape: Shape, value: object): Container[] {
  const isArray = Array.isArray(value);
  return planOf(shape).members.filter(
    (member): member is Container => isContainer(member) && isList(member) === isArray,
  );
}

/** Whether a value fits a shape and has no key that the shape lacks, as a mock of that shape does. */
export function fitsExactly(shape: Shape, value: unknown): boolean {
  return fits({ rejectsUnknownKeys: true, path: [] }, shape, value);
}
