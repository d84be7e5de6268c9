import { didYouMean } from "../model/nearest.js";
import type { Route } from "../model/route.js";

/** The texts of `--param`, by a name such as `id`, `range[from]` or `/users/:id`. */
export type GivenParams = Map<string, string[]>;

/** The path up to the segment that holds a parameter. It names the parameter for the routes below it alone. */
export function scopedName({ path, segments }: Route, name: string): string {
  const at = segments.findIndex((tokens) => tokens.some((token) => typeof token !== "string" && token.name === name));
  const isAlone = segments[at]?.filter((token) => typeof token !== "string").length === 1;
  return isAlone ? path.split("/", at + 2).join("/") : name;
}

/** Throws for a name that no route has. */
export function checkParams(given: GivenParams, routes: Route[]): void {
  const known = new Set(
    routes.flatMap((route) => [
      ...[...route.params.fields.keys()].flatMap((name) => [name, scopedName(route, name)]),
      ...route.query.fields.keys(),
    ]),
  );
  for (const name of given.keys()) {
    if (!known.has(name) && !known.has(name.split("[")[0] ?? "") && !routes.some(({ query }) => query.rest))
      throw new TypeError(`No route has a path or query parameter '${name}'${didYouMean(name, known)}`);
  }
}
