import { fail } from "../model/contract-error.js";
import { didYouMean } from "../model/nearest.js";
import { responseFor } from "../model/route.js";
import type { Shape } from "../model/shape.js";
import { unknownKey } from "./messages.js";
import { modelOf } from "./model.js";

const PARTS = ["payload", "body", "query", "params", "headers", "cookies"] as const;

/** The part of a route that a call is about. */
export type Part = (typeof PARTS)[number];

export interface TargetOptions {
  part?: Part | undefined;
  status?: number | undefined;
}

/** The shape of a serializer, or of one part of a route. */
export function shapeOf(contract: object, target: string, { part = "payload", status }: TargetOptions = {}): Shape {
  const model = modelOf(contract);
  if (!PARTS.includes(part))
    fail([], "unknown_target", unknownKey(part, "a route's parts") + didYouMean(`${part}`, PARTS));
  if (!`${target}`.includes(":")) {
    const shape = model.serializer(`${target}`);
    const isWhole = part === "payload" && status === undefined;
    return isWhole ? shape : fail([], "unknown_target", `'${target}' is a serializer, so it has no part or status`);
  }
  const route = model.route(target);
  if (part !== "payload") return part === "body" ? route.body.shape : route[part];
  return (
    responseFor(route, +(status ?? route.status))?.shape ??
    fail([target], "unknown_target", `No response has status ${status}: use ${Object.keys(route.responses).join(", ")}`)
  );
}
