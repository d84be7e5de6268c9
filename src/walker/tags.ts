import { remember } from "../model/records.js";
import type { ObjectShape, Scalar } from "../model/shape.js";
import { tagValuesAt } from "../model/tags.js";
import { ownMessagesOf, type Plan, planOf } from "./plan.js";

/** A key that every object of a union requires, and whose listed values tell some of them apart. */
export interface Tag {
  key: string;
  valuesByMember: Map<ObjectShape, Scalar[]>;
  /** Admits the values of all members. */
  plan: Plan;
}

function messagesAt({ fields }: ObjectShape, key: string): string[] {
  const field = fields.get(key);
  return field ? [...ownMessagesOf(planOf(field.shape)).values()] : [];
}

function findTags({ members }: Plan): Tag[] {
  const objects = members.filter((member) => member.kind === "object");
  return [...(objects[0]?.fields.keys() ?? [])].flatMap((key) => {
    const valuesByMember = new Map(objects.map((member) => [member, tagValuesAt(member, key)]));
    const lists = [...valuesByMember.values()];
    const values = [...new Set(lists.flat())];
    const isTag = lists.every(({ length }) => length > 0) && lists.some(({ length }) => length < values.length);
    if (!isTag) return [];
    const [message] = objects.flatMap((member) => messagesAt(member, key));
    return { key, valuesByMember, plan: planOf({ kind: "ref", target: { kind: "enum", values }, path: [], message }) };
  });
}

const tags = /* @__PURE__ */ new WeakMap<Plan, Tag[]>();

export function tagsOfUnion(plan: Plan): Tag[] {
  return tags.get(plan) ?? remember(tags, plan, findTags(plan));
}
