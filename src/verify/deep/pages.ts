// Reading a list page after page, by the keys that the mock world pages by.

import { nounAt } from "../../mock-server/world/catalog.js";
import { envelopeRoleOf } from "../../mock-server/world/counts.js";
import { plainSpelling } from "../../mock-server/world/names.js";
import { firstNumberOf, type PagingKey, type PagingKeys, pagingKeysOf } from "../../mock-server/world/paging.js";
import { idFieldIn, type ListPlace, listIn } from "../../mock-server/world/shapes.js";
import { templateOf } from "../../model/path.js";
import { isRecord, readKey } from "../../model/records.js";
import { type Route, responseFor } from "../../model/route.js";
import { alternativesOf } from "../../model/shape.js";
import { type Call, isServed } from "../call.js";
import { idsIn } from "../ids.js";
import { planRequest } from "../plan.js";
import { fromTexts } from "../values.js";
import { valueAt } from "./compare.js";
import { probe } from "./probe.js";
import { collectionOf } from "./records.js";
import type { Deep, Fields } from "./state.js";

export interface Page {
  made: Call;
  items: unknown[];
  /** The paging keys that were sent. */
  varied: string;
}

export interface Reading {
  params: Fields;
  size: number | undefined;
  /** The first page's number or offset. Without one, the first page is asked for by none. */
  start?: number | undefined;
}

const MAX_PAGES = 10;
const LARGE_PAGE = 100;
/** Alone, these may as well filter shoes or pick a mode. */
const AMBIGUOUS_SIZE = /^(size|count|first|top)$/;

function listPlaceOf(route: Route): ListPlace | undefined {
  const shape = responseFor(route, route.status)?.shape;
  return shape && listIn(shape, nounAt(templateOf(route)));
}

export function keysOf(route: Route): PagingKeys {
  const keys = pagingKeysOf(route);
  return keys.size === 1 && AMBIGUOUS_SIZE.test(keys.get("size")?.field.key ?? "") ? new Map() : keys;
}

function idKeyOfItems(route: Route): string | undefined {
  const place = listPlaceOf(route);
  return place && idFieldIn(place.array.item)?.key;
}

export function idOfItem(deep: Deep, route: Route, item: unknown): string | undefined {
  const key = collectionOf(deep, route)?.key ?? idKeyOfItems(route);
  return key === undefined ? undefined : idsIn([item], key)[0];
}

/** The size nearest to this one that the key takes. */
export function sizeNear({ field }: PagingKey, wanted: number): number | undefined {
  const bounds = alternativesOf(field.shape).flatMap((member) => {
    if (member.kind === "enum") return member.values.map(Number);
    return member.kind === "number" ? [member.min ?? wanted, member.max ?? wanted] : [];
  });
  const fitting = [wanted, ...bounds].filter((size) => size > 0 && fromTexts(field.shape, [`${size}`]) !== undefined);
  return fitting.sort((one, other) => Math.abs(one - wanted) - Math.abs(other - wanted))[0];
}

/** What an envelope says of the next page, those keys first that can't be an echo of this one. */
function waysOnIn(envelope: unknown): string[] {
  if (!isRecord(envelope)) return [];
  const entries = Object.entries(envelope);
  const named = entries.filter(
    ([key, value]) => envelopeRoleOf(key) === "next" && value && typeof value !== "object" && value !== true,
  );
  const nextFirst = named.sort(([one], [other]) => Number(/next/i.test(other)) - Number(/next/i.test(one)));
  return [...nextFirst.map(([, value]) => `${value}`), ...entries.flatMap(([, value]) => waysOnIn(value))];
}

/** Of a link to the next page only the cursor is taken, since requests go nowhere but to the base URL. */
function cursorAfter(deep: Deep, { made, items }: Page, { path }: PagingKey): string | undefined {
  const link = /<([^>]*)>[^,]*rel="?next\b/.exec(made.headers?.get("link") ?? "")?.[1];
  const [way] = [...waysOnIn(made.found.payload), ...(link ? [link] : [])];
  if (way === undefined)
    return /^start(ing)?after$/.test(plainSpelling(path.join("")))
      ? idOfItem(deep, made.route, items.at(-1))
      : undefined;
  if (!/^(https?:|\/|\?).*=/.test(way) || !way.includes("?")) return way;
  return (
    new URLSearchParams(way.slice(way.indexOf("?"))).get(path[1] ? `${path[0]}[${path[1]}]` : `${path[0]}`) ?? undefined
  );
}

export async function* pagesOf(deep: Deep, route: Route, { params, size, start }: Reading): AsyncGenerator<Page> {
  const plan = await planRequest(route, deep.run, { params });
  const place = listPlaceOf(route);
  if ("result" in plan || !place) return;
  const keys = keysOf(route);
  const stepKey = keys.get("page") ?? keys.get("offset") ?? keys.get("after");
  let position: number | string | undefined = start;
  for (let count = 0; count < MAX_PAGES; count++) {
    const query = { ...plan.input.query };
    const sent: string[] = [];
    for (const [key, given] of [
      [keys.get("size"), size],
      [stepKey, position],
    ] as const) {
      if (!key || given === undefined) continue;
      const value = fromTexts(key.field.shape, [`${given}`]);
      if (value === undefined) return;
      const [outer = "", inner] = key.path;
      query[outer] = inner === undefined ? value : { ...Object(readKey(query, outer)), [inner]: value };
      sent.push(
        `query.${key.path.join(".")} as ${typeof given === "number" ? given : "the cursor of the page before"}`,
      );
    }
    const varied = sent.join(" and ") || "a valid request";
    const made = await probe(
      deep,
      route,
      { ...plan, input: { ...plan.input, query } },
      { varied, mayMissRoute: count > 0 },
    );
    const items = valueAt(made.found.payload, place.path);
    if (!isServed(made) || !Array.isArray(items) || !items.length) return;
    const page = { made, items, varied };
    yield page;
    if (!stepKey) return;
    const before: number | string | undefined = position;
    if (stepKey === keys.get("page")) position = Number(before ?? firstNumberOf(stepKey, 1)) + 1;
    else if (stepKey === keys.get("offset")) position = Number(before ?? firstNumberOf(stepKey, 0)) + items.length;
    else position = cursorAfter(deep, page, stepKey);
    if (position === undefined || position === before) return;
  }
}

/** Up to a limit, in large pages. Past its end, a list may give its last page again. */
export async function wholeList(deep: Deep, route: Route, params: Fields): Promise<Page[]> {
  const sizeKey = keysOf(route).get("size");
  const pages: Page[] = [];
  const idsOn = ({ items }: Page): string => items.map((item) => idOfItem(deep, route, item)).join();
  for await (const page of pagesOf(deep, route, { params, size: sizeKey && sizeNear(sizeKey, LARGE_PAGE) })) {
    const previous = pages.at(-1);
    if (previous && idOfItem(deep, route, page.items[0]) !== undefined && idsOn(previous) === idsOn(page)) break;
    pages.push(page);
    if (previous && page.items.length < previous.items.length) break;
  }
  return pages;
}

export function idsListed(deep: Deep, route: Route, pages: Page[]): Set<string> {
  return new Set(pages.flatMap(({ items }) => items.flatMap((item) => idOfItem(deep, route, item) ?? [])));
}
