import { remember } from "../../model/records.js";
import type { Route } from "../../model/route.js";
import { isSocketRoute, paramNames } from "../../model/route.js";
import { ALTERNATES_KEY, ROUTE_KEY } from "../extensions.js";
import { type Context, freeName, type Node } from "./context.js";
import { writeOperation } from "./operation.js";

function takesRest({ segments }: Route): boolean {
  return segments.flat().some((token) => typeof token !== "string" && token.rest);
}

/** The path with these names for its parameters, in order. A parameter past the last name is `{}`. */
export function pathWith({ segments }: Route, names: string[]): string {
  let at = 0;
  const spelled = segments.map((tokens) =>
    tokens.map((token) => (typeof token === "string" ? token : `{${names[at++] ?? ""}}`)).join(""),
  );
  return `/${spelled.join("/")}`;
}

/** How weak a route's claim to its method at a path is. A template matches one segment, and other tools know no WebSockets. */
function weaknessOf(route: Route): number {
  if (isSocketRoute(route)) return 2;
  return takesRest(route) ? 1 : 0;
}

function writePathItem(context: Context, routes: Route[], names: string[]): Node {
  const item: Node = {};
  const alternates: Node[] = [];
  const byClaim = routes.toSorted((one, other) => weaknessOf(one) - weaknessOf(other));
  for (const route of byClaim) {
    const method = isSocketRoute(route) ? "get" : route.method.toLowerCase();
    const isTaken = method in item;
    const isRenamed = paramNames(route).some((name, index) => name !== names[index]);
    const operation = writeOperation(context, route, names);
    if (isTaken || isRenamed || weaknessOf(route) > 0) operation[ROUTE_KEY] = route.key;
    if (isTaken) alternates.push(operation);
    else item[method] = operation;
  }
  return alternates.length ? { ...item, [ALTERNATES_KEY]: alternates } : item;
}

/** OpenAPI forbids two paths that differ only in the names of their parameters, so the first route names them for all. */
export function writePaths(context: Context, routes: Route[]): Record<string, Node> {
  const groups = new Map<string, { path: string; names: string[]; members: Route[] }>();
  for (const route of routes) {
    const names = paramNames(route).map((name, _, all) => (name === "*" ? freeName("rest", all) : name));
    const outline = pathWith(route, []);
    const group =
      groups.get(outline) ?? remember(groups, outline, { path: pathWith(route, names), names, members: [] });
    group.members.push(route);
  }
  return Object.fromEntries(
    [...groups.values()].map(({ path, names, members }) => [path, writePathItem(context, members, names)]),
  );
}
