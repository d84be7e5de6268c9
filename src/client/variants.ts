// Which of a body's media types a call sends and asks for.
import { refuse } from "../http/json-view.js";
import { mediaTypeOf, type Side, variantNamed, variantsOf } from "../model/media.js";
import type { Content, Route } from "../model/route.js";

function typesOf(content: Content, side: Side): string[] {
  return content.shape.kind === "absent" ? [] : variantsOf(content).map((variant) => mediaTypeOf(variant, side));
}

function refuseType(option: string, route: Route, declared: string[]): never {
  refuse(option, `${route.key} declares ${[...new Set(declared)].join(" or ") || "no media type for it"}`);
}

export function bodyVariant(route: Route, bodyType: string | undefined): Content {
  if (bodyType === undefined) return route.body;
  return variantNamed(route.body, "request", bodyType) ?? refuseType("bodyType", route, typesOf(route.body, "request"));
}

/** The media type that a call wants: its `accept`, which some response has to declare, or else the main one. */
export function wantedType(route: Route, accept: string | undefined): string {
  const main = route.responses[route.status];
  if (accept === undefined) return main ? mediaTypeOf(main, "response") : "application/json";
  const responses = Object.values(route.responses).filter(({ shape }) => shape.kind !== "absent");
  if (responses.some((response) => variantNamed(response, "response", accept))) return accept;
  const declared = responses.flatMap((response) => typesOf(response, "response"));
  return refuseType("accept", route, declared);
}

/** The main response as a call with this `accept` gets it. */
export function mainVariant(route: Route, accept: string | undefined): Content | undefined {
  const main = route.responses[route.status];
  return main && (variantNamed(main, "response", wantedType(route, accept)) ?? main);
}

export function acceptHeader(route: Route, accept: string | undefined): string | undefined {
  const main = route.responses[route.status];
  const wanted = wantedType(route, accept);
  if (!main || (main.shape.kind === "absent" && !main.mediaType)) return accept;
  // If only an error response has the wanted type, accept the main type too, or a success could be refused.
  if (!variantNamed(main, "response", wanted)) return `${wanted}, ${mediaTypeOf(main, "response")}`;
  // With no choice to make, a server that labels its one type otherwise should still answer.
  return main.alternatives || wanted === "*/*" ? wanted : `${wanted}, */*;q=0.8`;
}
