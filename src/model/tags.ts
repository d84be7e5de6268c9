// A tag is a required field that takes only listed values. Tags can tell the objects of a union apart.
import { alternativesOf, type ConcreteShape, type ObjectShape, type Scalar } from "./shape.js";

/** Gives every value of a shape that counts as a list of values, and nothing for any other shape. */
type ListValues = (shape: ConcreteShape) => Scalar[] | undefined;

const enumValues: ListValues = (shape) => (shape.kind === "enum" ? shape.values : undefined);

/** The values of an object's tag. There are none if the key is no tag. */
export function tagValuesAt({ fields }: ObjectShape, key: string, listValues: ListValues = enumValues): Scalar[] {
  const field = fields.get(key);
  if (!field || field.optional) return [];
  const lists = alternativesOf(field.shape).map(listValues);
  return lists.every((list) => list !== undefined) ? lists.flat() : [];
}

/** The values of each of an object's tags, by key. */
export function tagsOf(object: ObjectShape, listValues?: ListValues): Map<string, Scalar[]> {
  const tags = new Map<string, Scalar[]>();
  for (const key of object.fields.keys()) {
    const values = tagValuesAt(object, key, listValues);
    if (values.length) tags.set(key, values);
  }
  return tags;
}
