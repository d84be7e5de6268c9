import { areAmbiguous } from "../model/kinds.js";
import { remember } from "../model/records.js";
import { alternativesOf, type ConcreteShape, type Field, type ObjectShape, type Shape } from "../model/shape.js";
import { describeShape } from "./describe.js";
import { mismatch } from "./message.js";
import { messagesOf } from "./own-message.js";
import { isSecretName } from "./secret.js";

/** What the walker needs to know of a shape, worked out once. */
export interface Plan {
  shape: Shape;
  members: ConcreteShape[];
  /** Whether two members can claim one object or array. Only then is a value tried more than once. */
  isAmbiguous: boolean;
  /** Whether it is a serializer with a name like `Password`. */
  isSecret?: boolean;
  /** Starts the message of an issue. */
  expected?: string;
  /** The contract's own sentences, once there has been an issue. */
  messages?: Map<ConcreteShape, string>;
  /** Of an object shape, once it has been walked. */
  fields?: PlannedField[];
}

interface PlannedField extends Omit<Field, "shape"> {
  plan: Plan;
  /** Whether every object inherits this key, so that it needs `readKey`. */
  isInherited: boolean;
}

const plans = /* @__PURE__ */ new WeakMap<Shape, Plan>();

export function planOf(shape: Shape): Plan {
  return plans.get(shape) ?? remember(plans, shape, createPlan(shape));
}

function createPlan(shape: Shape): Plan {
  const members = alternativesOf(shape);
  return { shape, members, isAmbiguous: areAmbiguous(members), isSecret: hasSecretName(shape) };
}

function hasSecretName(shape: Shape): boolean {
  const written = shape.kind === "union" ? shape.members : [shape];
  return written.some((member) => member.kind === "ref" && isSecretName(member.name));
}

/** Each field with its plan, so that a walk makes one lookup for an object, not one for each of its values. */
export function fieldsOf(shape: ObjectShape): PlannedField[] {
  const plan = planOf(shape);
  plan.fields ??= [...shape.fields.values()].map(({ key, optional, shape, default: given }) => ({
    key,
    optional,
    default: given,
    plan: planOf(shape),
    isInherited: key in Object.prototype,
  }));
  return plan.fields;
}

export function expectationOf(plan: Plan): string {
  plan.expected ??= mismatch([...new Set(plan.members.map(describeShape))].join(" or "));
  return plan.expected;
}

export function ownMessagesOf(plan: Plan): Map<ConcreteShape, string> {
  plan.messages ??= messagesOf(plan.shape);
  return plan.messages;
}
