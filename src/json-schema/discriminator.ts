import { dereference, type Shape } from "../model/shape.js";
import { tagValuesAt } from "../model/tags.js";

/** The one string that an object always has under a key. */
function onlyStringAt(shape: Shape, key: string): string | undefined {
  const object = dereference(shape);
  const [tag, ...others] = object.kind === "object" ? tagValuesAt(object, key) : [];
  return typeof tag === "string" && !others.length ? tag : undefined;
}

/** A key that tells serializers apart, and the value of each under it. No value then fits two of them. */
export function discriminatorOf(members: Shape[]): { key: string; tags: string[] } | undefined {
  const [first, second] = members;
  if (!first || !second || !members.every((member) => member.kind === "ref" && member.name)) return undefined;
  const object = dereference(first);
  for (const key of object.kind === "object" ? object.fields.keys() : []) {
    const tags = members.flatMap((member) => onlyStringAt(member, key) ?? []);
    if (new Set(tags).size === members.length) return { key, tags };
  }
  return undefined;
}
