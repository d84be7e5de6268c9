import { type Container, KINDS } from "../../model/kinds.js";
import type { ConcreteShape, Shape } from "../../model/shape.js";

/** Whether a shape is of a kind that has no shapes inside it. A `switch` after this test needs only the other kinds. */
export function isLeaf(shape: Shape): shape is Exclude<ConcreteShape, Container> {
  const { role } = KINDS[shape.kind];
  return role === "scalar" || role === "opaque";
}
