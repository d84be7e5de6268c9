import type { IncomingMessage, ServerResponse } from "node:http";
import { type DoorMaker, NODE_DOOR } from "../gate/mark.js";
import type { NodeDoor } from "../gate/node-door.js";
import type { SomeGate } from "../gate/types.js";
import { incomingOfNode } from "./incoming.js";

/** `mount` is the path that the gate stands under, where the host leaves that in the request's target. */
export function doorOf(gate: SomeGate, mount?: string): NodeDoor<IncomingMessage, ServerResponse> {
  const makeDoor: DoorMaker = Reflect.get(gate, NODE_DOOR);
  return makeDoor((message, response, target, peek) => incomingOfNode(message, response, target, { peek }), mount);
}
