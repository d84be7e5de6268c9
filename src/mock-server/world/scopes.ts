// What a request's path says of the records above the one that it asks for.

import { ANY, normalPath, REST, segmentsToMatch, templateOf } from "../../model/path.js";
import type { Route } from "../../model/route.js";
import type { Fields } from "../overlay.js";
import { type Catalog, type Collection, nounAt, paramAt } from "./catalog.js";
import { type Entity, entityWithId, identityOf, type World } from "./entity.js";
import type { CollectionScope } from "./identity.js";
import { type Kind, primaryKeyOf } from "./kinds.js";
import type { Links } from "./links.js";

/** The nearest record above the end of a template, and the position of its ID in the path. */
function parentIn(
  catalog: Catalog,
  template: string[],
): { kind: Kind; key: string | undefined; position: number } | undefined {
  const position = template.lastIndexOf(ANY);
  if (position < 0) return undefined;
  const above = template.slice(0, position);
  const collection = catalog.collections.get(above.join("/"));
  const kind = collection?.hasRecords ? collection.kind : catalog.kinds.get(nounAt(above));
  return kind && { kind, key: collection?.key ?? primaryKeyOf(kind), position };
}

export function noteParentLinks(catalog: Catalog, links: Links): void {
  for (const { kind, template } of catalog.collections.values()) {
    const parent = parentIn(catalog, template);
    const link = parent && links.toParent(kind, parent.kind);
    if (link) kind.parentLinks.add(link.name);
  }
}

export function parentOf(world: World, route: Route, params: Fields, template = templateOf(route)): Entity | undefined {
  const parent = parentIn(world.catalog, template);
  const param = parent && paramAt(route, parent.position);
  return parent && param !== undefined ? entityWithId(world, parent.kind, parent.key, `${params[param]}`) : undefined;
}

/** The first segments of a request's path, in one spelling and without the prefix. */
export function requestPathOf(route: Route, params: Fields, length?: number): string {
  const spell = (tokens: Route["segments"][number]): string =>
    tokens.map((token) => (typeof token === "string" ? token : encodeURIComponent(`${params[token.name]}`))).join("");
  return normalPath(segmentsToMatch(route).slice(0, length).map(spell).join("/"));
}

export function scopeOf(
  world: World,
  route: Route,
  params: Fields,
  { kind, noun, template }: Pick<Collection, "kind" | "noun" | "template">,
): CollectionScope {
  const above = parentOf(world, route, params, template);
  const link = above && world.links.toParent(kind, above.kind);
  return {
    path: requestPathOf(route, params, template.length),
    noun,
    isNested: template.some((segment) => segment.includes(ANY) || segment === REST),
    parent: link && { kind: above.kind.name, link: link.name, identity: identityOf(above) },
  };
}
