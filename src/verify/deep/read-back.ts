import type { Route } from "../../model/route.js";
import { type Call, isServed } from "../call.js";
import { planRequest } from "../plan.js";
import { probe } from "./probe.js";
import { itemRouteOf, paramsFor, recordShownBy } from "./records.js";
import type { Deep, Fields, Owned } from "./state.js";

/** Milliseconds before each further reading of what is not yet as it should be. */
export const PAUSES = [200, 800];

export function isMissing({ status }: Call): boolean {
  return status === 404 || status === 410;
}

export async function readAt(
  deep: Deep,
  route: Route,
  params: Fields,
  varied: string,
  mayMissRoute = false,
): Promise<Call | undefined> {
  const plan = await planRequest(route, deep.run, { params });
  return "result" in plan ? undefined : probe(deep, route, plan, { varied, mayMissRoute });
}

/** Gives nothing if no route of the run reads one such record. */
export async function readRecord(deep: Deep, record: Owned): Promise<Call | undefined> {
  const route = itemRouteOf(deep, record.creator, "GET");
  const params = route && paramsFor(deep, route, record);
  const varied = `the ID of a record that this run ${record.isGone ? "deleted" : "wrote"}`;
  const reading = params && (await readAt(deep, route, params, varied));
  if (reading && isServed(reading) && !record.isGone) record.read = recordShownBy(reading);
  return reading;
}
