import { isRecord, readKey, writeKey } from "../model/records.js";
import { alternativesOf, type ConcreteShape, type ObjectShape, type Shape } from "../model/shape.js";
import { validatorOfShape } from "../validate/validator.js";

export type Fields = Record<string, unknown>;

export function isValid(shape: Shape, value: unknown): boolean {
  return validatorOfShape(shape, "allow").is(value);
}

/** The member of a shape that a valid value belongs to. */
export function memberFor(shape: Shape, value: unknown): ConcreteShape | undefined {
  const members = alternativesOf(shape);
  return members.length === 1 ? members[0] : members.find((member) => isValid(member, value));
}

/**
 * A valid value with as much of `given` in it as keeps it valid. Neither is changed. A key of `given` that holds
 * `undefined` removes that field, if it is optional.
 */
export function blend(shape: Shape, valid: unknown, given: unknown): unknown {
  const member = memberFor(shape, valid);
  let blended: unknown;
  if (member?.kind === "object" && isRecord(valid) && isRecord(given)) blended = blendFields(member, valid, given);
  else if (member?.kind === "array" && Array.isArray(valid) && Array.isArray(given) && valid.length) {
    blended = given.map((item, index) => blend(member.item, valid[index % valid.length], item));
  }
  // What fits whole is taken whole, which is also how it can be another member of a union.
  const whole = given === undefined ? undefined : validatorOfShape(shape, "strip").validate(given);
  // An object of the same member keeps the fields that it didn't mention, unless its keys are free.
  const isPartial = member?.kind === "object" && !member.rest && memberFor(shape, given) === member;
  if (whole?.ok && !isPartial) return whole.value;
  return blended !== undefined && isValid(shape, blended) ? blended : valid;
}

function blendFields({ fields, rest }: ObjectShape, valid: Fields, given: Fields): Fields {
  const result = { ...valid };
  for (const [key, item] of Object.entries(given)) {
    const field = fields.get(key);
    const shape = field?.shape ?? rest;
    const value =
      shape && item !== undefined && !(item instanceof Blob) ? blend(shape, readKey(valid, key), item) : undefined;
    if (value !== undefined) writeKey(result, key, value);
    else if (item === undefined && field?.optional) delete result[key];
  }
  return result;
}

/** A value inside a payload, and a way to get the payload with another value in its place. */
export interface Spot {
  shape: Shape;
  member: ConcreteShape | undefined;
  value: unknown;
  replace: (value: unknown) => unknown;
}

/** The payload and what its objects hold, shallowest first. Arrays are not entered. */
export function spotsIn(shape: Shape, payload: unknown): Spot[] {
  const spots: Spot[] = [{ shape, member: memberFor(shape, payload), value: payload, replace: (value) => value }];
  for (const { member, value: holder, replace } of spots) {
    if (member?.kind !== "object" || !isRecord(holder)) continue;
    for (const { key, shape: inner } of member.fields.values()) {
      const value = readKey(holder, key);
      if (typeof value !== "object" || !value) continue;
      spots.push({
        shape: inner,
        member: memberFor(inner, value),
        value,
        replace: (other) => replace({ ...holder, [key]: other }),
      });
    }
  }
  return spots;
}

/** The payload with `given` blended into the spot, unless that would make the whole invalid. */
export function blendAt(shape: Shape, payload: unknown, spot: Spot | undefined, given: unknown): unknown {
  const blended = spot?.replace(blend(spot.shape, spot.value, given));
  return spot && isValid(shape, blended) ? blended : payload;
}

/** Puts a request's body into the object of the payload that has the most of its fields: `{ user: … }` is seen through. */
export function echo(shape: Shape, payload: unknown, body: unknown): unknown {
  const spots = spotsIn(shape, payload);
  if (Array.isArray(body))
    return blendAt(
      shape,
      payload,
      spots.find(({ value }) => Array.isArray(value)),
      body,
    );
  if (!isRecord(body) || body instanceof Blob) return payload;
  const shared = ({ member }: Spot): number =>
    member?.kind === "object" ? Object.keys(body).filter((key) => member.fields.has(key)).length : 0;
  const best = spots.reduce((leader, spot) => (shared(spot) > shared(leader) ? spot : leader));
  const [only, other] = Object.values(body);
  if (!shared(best) && other === undefined && isRecord(only)) return echo(shape, payload, only);
  return shared(best) ? blendAt(shape, payload, best, body) : payload;
}
