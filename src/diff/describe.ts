import type { ListShape } from "../model/kinds.js";
import type { ConcreteShape, ObjectShape, Shape } from "../model/shape.js";
import { describeShape, describeValue } from "../walker/describe.js";
import { planOf } from "../walker/plan.js";
import { sortedTagsOf } from "./tags.js";

const MAX_LISTED = 8;

/** Sorted, so that the order of a union doesn't show. */
function list(texts: string[], joint: string): string {
  const distinct = [...new Set(texts)].sort();
  const more = distinct.length - MAX_LISTED;
  return [...distinct.slice(0, MAX_LISTED), ...(more > 0 ? [`${more} more`] : [])].join(joint);
}

/** Such as `kind is "cat"`, if a field has just one value. */
export function describeTag(shape: ObjectShape): string | undefined {
  const tag = [...sortedTagsOf(shape)].find(([, values]) => values.length === 1);
  return tag && `${tag[0]} is ${describeValue(tag[1][0])}`;
}

function describeObject(shape: ObjectShape): string {
  if (!shape.fields.size) return describeShape(shape);
  const tag = describeTag(shape);
  return tag ? `an object whose ${tag}` : `an object with { ${list([...shape.fields.keys()], ", ")} }`;
}

export function describeOutline(list: ListShape): string {
  return list.kind === "array" && list.unique ? `${describeShape(list)} with no item twice` : describeShape(list);
}

function describeMember(member: ConcreteShape): string[] {
  switch (member.kind) {
    case "enum":
      return member.values.map(describeValue);
    case "unknown":
      return ["any value"];
    case "array":
      return [`${describeOutline(member)} (each ${describeBriefly(member.item)})`];
    case "tuple":
      return [`${describeShape(member)} (${member.items.map(describeBriefly).join(", then ")})`];
    case "object":
      return [describeObject(member)];
    case "string":
    case "number":
    case "bigint":
    case "boolean":
    case "null":
    case "file":
    case "absent":
      return [describeShape(member)];
  }
}

function describeBriefly(item: Shape): string {
  return list(planOf(item).members.map(describeShape), " or ");
}

export function describeMembers(members: ConcreteShape[]): string {
  return list(members.flatMap(describeMember), " or ") || "nothing";
}
