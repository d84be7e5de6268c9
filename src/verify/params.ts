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

export function parseParams(written: string[], routes: Route[]): GivenParams {
  const known = new Set(
    routes.flatMap((route) => [
      ...[...route.params.fields.keys()].flatMap((name) => [name, scopedName(route, name)]),
      ...route.query.fields.keys(),
    ]),
  );
  const given: GivenParams = new Map();
  for (const pair of written) {
    const at = pair.indexOf("=");
    if (at < 1) throw new TypeError("--param takes name=value, such as --param id=7");
    const name = pair.slice(0, at);
    if (!known.has(name) && !known.has(name.split("[")[0] ?? "") && !routes.some(({ query }) => query.rest))
      throw new TypeError(`No route has a path or query parameter '${name}'${didYouMean(name, known)}`);
    given.set(name, [...(given.get(name) ?? []), pair.slice(at + 1)]);
  }
  return given;
}
