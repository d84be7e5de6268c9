import { responseFor } from "../model/route.js";
import type { Shape } from "../model/shape.js";
import { refuse } from "./diagnosis.js";
import { modelOf } from "./model.js";
import { PARTS } from "./part.js";

/** The part of a route that a call is about. */
export type Part = (typeof PARTS)[number];

export interface TargetOptions {
  part?: Part | undefined;
  status?: number | undefined;
}

/** The shape of a serializer, or of one part of a route. */
export function shapeOf(contract: object, target: string, { part = "payload", status }: TargetOptions = {}): Shape {
  const model = modelOf(contract);
  const lacking = (responses?: object): never => {
    model.diagnosis?.part(target, part, status, responses);
    return refuse(responses ? [target] : [], "unknown_target", status ?? part);
  };
  if (!PARTS.includes(part)) lacking();
  if (!`${target}`.includes(":")) {
    const shape = model.serializer(`${target}`);
    return part === "payload" && status === undefined ? shape : lacking();
  }
  const route = model.route(target);
  if (part !== "payload") return part === "body" ? route.body.shape : route[part];
  return responseFor(route, +(status ?? route.status))?.shape ?? lacking(route.responses);
}
