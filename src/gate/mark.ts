// All that an adapter imports of the gate.

import type { IncomingMaker, NodeDoor } from "./node-door.js";
import type { NodeMessage, NodeResponse } from "./node-types.js";
import type { SomeGate } from "./types.js";

// Registered, so that a gate made by the ESM build is known to the CommonJS one.
export const NODE_DOOR = /* @__PURE__ */ Symbol.for("payloadof.gate");

/** What a gate has under that key. */
export type DoorMaker = <Message extends NodeMessage, Reply extends NodeResponse>(
  incomingOf: IncomingMaker<Message, Reply>,
  mount?: string,
) => NodeDoor<Message, Reply>;

export function isGate(given: object): given is SomeGate {
  return NODE_DOOR in given;
}
