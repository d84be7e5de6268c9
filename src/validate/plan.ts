import { alternativesOf, type ConcreteShape, type Shape } from "../model/shape.js";
import { describeShape } from "./issue.js";

/** What the walker needs to know of a shape, worked out once. */
export interface Plan {
  members: ConcreteShape[];
  /** Whether two members can claim one object or array. Only then is a value tried more than once. */
  isAmbiguous: boolean;
  /** Starts the message of an issue. */
  expected?: string;
}

const plans = /* @__PURE__ */ new WeakMap<Shape, Plan>();

export function planOf(shape: Shape): Plan {
  let plan = plans.get(shape);
  if (!plan) {
    const members = alternativesOf(shape);
    const countOf = (kind: string): number =>
      members.filter(
        (member) => member.kind === kind || member.kind === "unknown" || (member.kind === "file" && kind === "object"),
      ).length;
    plan = { members, isAmbiguous: countOf("object") > 1 || countOf("array") > 1 };
    plans.set(shape, plan);
  }
  return plan;
}

export function expectationOf(plan: Plan): string {
  plan.expected ??= `Expected ${[...new Set(plan.members.map(describeShape))].join(" or ")}, got `;
  return plan.expected;
}
