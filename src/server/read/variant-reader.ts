import { variantSent } from "../../http/variant-sent.js";
import { mediaTypeOf } from "../../model/media.js";
import type { Content, Route } from "../../model/route.js";
import type { Incoming } from "../exchange/incoming.js";
import { variantAccepted } from "./negotiate.js";
import type { ReadOptions } from "./options.js";
import { type RequestParts, requestReader } from "./request.js";

/** Each is there only if the route has several media types to choose from. */
export interface ChosenTypes {
  bodyType?: string;
  accept?: string;
}

export interface ReadRequest extends RequestParts {
  chosen?: ChosenTypes;
}

export type VariantReader = (incoming: Incoming, params: Map<string, string>) => Promise<ReadRequest>;

/** Reads a request by the variant of the body that it has, and finds the variant of the answer that it wants. */
export function variantReader(route: Route, options: ReadOptions = {}): VariantReader {
  const main = route.responses[route.status];
  const readMain = requestReader(route, options);
  if (!route.body.alternatives && !main?.alternatives) return readMain;
  const readers = new Map<Content, VariantReader>(
    route.body.alternatives?.map((body) => [body, requestReader({ ...route, body }, options)]),
  );

  return async (incoming, params) => {
    const body = variantSent(route.body, "request", incoming.header("content-type"));
    const chosen: ChosenTypes = {};
    if (route.body.alternatives) chosen.bodyType = mediaTypeOf(body, "request");
    if (main?.alternatives) chosen.accept = mediaTypeOf(variantAccepted(main, incoming.header("accept")), "response");
    const read = readers.get(body) ?? readMain;
    return { ...(await read(incoming, params)), chosen };
  };
}
