import type { CONFIG_KEYS, ROUTE_KEYS, TOP_PLACE } from "../check/keys.js";
import type { UnknownKey } from "../parse/messages.js";
import type { SerializersOf } from "../types/contract.js";
import type { CheckConfig } from "./config.js";
import type { KeyText } from "./need.js";
import type { CheckRoute } from "./route.js";

type CheckContract<Contract, Serializers> = {
  [Key in keyof Contract]: Key extends `x-${string}` | "$schema"
    ? unknown
    : Key extends `${string}:${string}`
      ? CheckRoute<Key, Contract[Key], Serializers>
      : Key extends "config"
        ? CheckConfig<Contract[Key], Serializers>
        : string extends Key
          ? unknown
          : UnknownKey<KeyText<Key>, typeof TOP_PLACE>;
};

type SerializersOfAll<Parts, Found = unknown> = Parts extends readonly [infer First, ...infer Rest]
  ? SerializersOfAll<Rest, Found & SerializersOf<First>>
  : Found;

/** The editor asks what keys to offer with nothing inferred, so this costs a finished contract nothing. */
interface KeyHints {
  [route: `${string}:${string}`]: { [Key in keyof typeof ROUTE_KEYS]?: unknown };
  config?: { [Key in keyof typeof CONFIG_KEYS]?: unknown };
}

/** The first branch is never taken: it is where the compiler infers `Contract` from. The last holds the checks. */
type Checked<Contract, Uses> = [Contract] extends [never]
  ? Contract
  : unknown extends Contract
    ? KeyHints
    : Contract extends infer Inferred
      ? CheckContract<Inferred, SerializersOfAll<Uses, SerializersOf<Inferred>>>
      : never;

/**
 * Returns its argument with its literal type. A fault in it is a compile error at that property, and the editor
 * completes field strings. For one part of a split contract, `uses` lists the parts whose serializers it names.
 *
 * @example
 * const contract = defineContract({
 *   "GET:/users/:id": { payload_shape: { user: "User" } },
 *   config: { serializers: { User: { id: "string:uuid", email: "string:email:optional" } } },
 * });
 */
export function defineContract<const Contract, const Uses extends readonly object[] = []>(
  contract: Checked<Contract, Uses>,
  options?: { uses: Uses },
): Contract;
export function defineContract(contract: unknown): unknown {
  return contract;
}
