// Sends a route's usual request with one change, and keeps track of what a write does to the run's records.

import { CannotSendError } from "../../http/json-view.js";
import type { Route } from "../../model/route.js";
import { type Call, isServed } from "../call.js";
import type { Plan } from "../plan.js";
import { isSafe } from "../select.js";
import { type Probe, probe } from "./probe.js";
import { adopt, creatorAt, isLive, noteChange } from "./records.js";
import type { Deep, Fields, Owned } from "./state.js";
import { replanned, type Target, targetOf } from "./targets.js";

export interface Sent {
  made: Call;
  /** The record that was created, changed or deleted. */
  record?: Owned | undefined;
  /** That record as it was read before a change. */
  before?: Fields | undefined;
}

type Change = (usual: Plan) => Plan | undefined | Promise<Plan | undefined>;

/** `parts` replace those of the usual request before a write is given its names and IDs, and `change` comes after. */
export type Send = (about: Probe, change: Change, parts?: object) => Promise<Sent | undefined>;

export function noteWrite(deep: Deep, made: Call, { record }: Target): Sent {
  const { route } = made;
  if (creatorAt(deep, route) === route) return { made, record: adopt(deep, made, record, true) };
  if (!record || !isServed(made) || deep.catalog.roles.get(route)?.is !== "item") return { made };
  const before = record.read;
  record.read = undefined;
  if (route.method === "DELETE") record.isGone = true;
  else noteChange(deep, record, made);
  return { made, record, before };
}

export function senderFor(deep: Deep, route: Route): Send {
  let spare: Target | undefined;

  async function nextTarget(): Promise<Target | undefined> {
    // A record that was made to be deleted serves until that happens.
    if (spare?.record && isLive(spare.record)) return spare;
    const target = await targetOf(deep, route);
    if ("result" in target) return undefined;
    if (target.record?.isSpare) spare = target;
    return target;
  }

  return async (about, change, parts) => {
    const usual = deep.usual.get(route);
    const target = usual && (isSafe(route) ? { params: usual.input.params } : await nextTarget());
    if (!usual || !target) return undefined;
    try {
      // The status tells all that a probe asks of a stream, whose first event may be far off.
      const start = { ...usual, input: { ...usual.input, ...parts }, skipsEvents: true };
      const plan = await change(isSafe(route) ? start : await replanned(deep, route, start, target));
      return plan && noteWrite(deep, await probe(deep, route, plan, about), target);
    } catch (error) {
      if (error instanceof CannotSendError) return undefined;
      throw error;
    }
  };
}
