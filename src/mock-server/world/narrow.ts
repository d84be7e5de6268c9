// Filters and sorts a collection as a query asks.
import { scalarFromText } from "../../http/scalar-text.js";
import { isRecord, readKey } from "../../model/records.js";
import type { Shape } from "../../model/shape.js";
import type { Fields } from "../overlay.js";
import { type Entity, nameOf, type World } from "./entity.js";
import { type RecordList, slice } from "./members.js";
import { plainSpelling, spellings } from "./names.js";
import { showRecord } from "./render.js";
import { fieldIn, fieldsIn } from "./shapes.js";

interface Order {
  key: string;
  sign: number;
}

const queryRoleOf = /* @__PURE__ */ spellings({
  search: "q query search",
  sort: "sort sortby orderby ordering sortfield",
  direction: "order direction dir sortorder sortdir sortdirection",
});

const DIRECTION = /^(asc|desc)(ending)?$/i;

/** Reads `name`, `-name`, `name:desc`, `name desc`, `name_desc` and `name,desc`, or a list of them. */
function ordersIn(shape: Shape, query: Fields): Order[] {
  const sent = (role: string): string[] =>
    Object.entries(query).flatMap(([key, value]) =>
      queryRoleOf(key) === role && !fieldIn(shape, key) ? `${value}` : [],
    );
  const words = [...sent("sort"), ...sent("direction")].flatMap((text) => text.split(/[,:\s]+|[_.](?=(?:asc|desc)$)/i));
  const orders: Order[] = [];
  for (const word of words.filter(Boolean)) {
    const last = orders.at(-1);
    // `sort=created` means `created_at`.
    const field = [plainSpelling(word), `${plainSpelling(word)}at`].flatMap((name) =>
      fieldsIn(shape).filter(({ key }) => plainSpelling(key) === name),
    )[0];
    if (last && DIRECTION.test(word)) last.sign = /^desc/i.test(word) ? -1 : last.sign;
    else if (field) orders.push({ key: field.key, sign: word.startsWith("-") ? -1 : 1 });
  }
  return orders;
}

/** What is missing comes last. */
function compare(one: unknown, other: unknown): number {
  if (typeof one === "string" && typeof other === "string") return one.localeCompare(other, "en");
  if (one === undefined || one === null) return other === undefined || other === null ? 0 : 1;
  if (other === undefined || other === null) return -1;
  return Number(one > other) - Number(one < other);
}

/** The values that each of the items' fields may have. */
function filtersIn(shape: Shape, query: Fields): [key: string, options: string[]][] {
  const nested = isRecord(query.filter) ? Object.entries(query.filter) : [];
  return [...Object.entries(query), ...nested].flatMap(([name, wanted]): [string, string[]][] => {
    const key = name.replace(/^filter\[(.+)\]$/, "$1");
    const field = fieldIn(shape, key) ?? fieldsIn(shape).find((each) => plainSpelling(each.key) === plainSpelling(key));
    // A nullable key that wasn't sent is read as `null`, which asks for nothing.
    const options = [wanted]
      .flat()
      .flatMap((option) => (typeof option === "object" || option === undefined ? [] : `${option}`));
    const asksForAll = options.includes("all") && field && scalarFromText(field.shape, "all") === undefined;
    return field && options.length && !asksForAll && queryRoleOf(name) !== "search" ? [[field.key, options]] : [];
  });
}

/** `query` holds no paging keys. Unless `mayBeEmpty`, a filter that nothing passes is ignored. */
export function narrow(
  world: World,
  members: RecordList,
  shape: Shape,
  query: Fields,
  mayBeEmpty: boolean,
): RecordList {
  const filters = filtersIn(shape, query);
  const orders = ordersIn(shape, query);
  const searches = Object.entries(query).flatMap(([key, text]) =>
    queryRoleOf(key) === "search" && typeof text === "string" && text ? text.toLowerCase() : [],
  );
  if (!filters.length && !orders.length && !searches.length) return members;

  const keys = new Set([...filters.map(([key]) => key), ...orders.map(({ key }) => key)]);
  const rowOf = (entity: Entity, position: number): { entity: Entity; position: number; record: Fields } => ({
    entity,
    position,
    record: showRecord(world, shape, entity, searches.length ? undefined : (key) => keys.has(key)),
  });
  type Row = ReturnType<typeof rowOf>;
  const passes = ({ record }: Row): boolean =>
    searches.every((text) =>
      Object.values(record).some((value) => typeof value === "string" && value.toLowerCase().includes(text)),
    ) &&
    filters.every(([key, options]) => {
      const value = readKey(record, key);
      return value !== undefined && value !== null && (typeof value === "object" || options.includes(`${value}`));
    });
  const inOrder = (one: Row, other: Row): number =>
    orders.map(({ key, sign }) => sign * compare(readKey(one.record, key), readKey(other.record, key))).find(Boolean) ??
    one.position - other.position;

  const all = slice(members, 0, Infinity).map(rowOf);
  const passing = all.filter(passes);
  const rows = (passing.length || mayBeEmpty ? passing : all).sort(inOrder);
  return {
    length: rows.length,
    at: (position) => rows[position]?.entity ?? members.at(position),
    around(entity) {
      const place = rows.findIndex((row) => nameOf(row.entity) === nameOf(entity));
      if (place >= 0) return [place, place + 1];
      const [position] = members.around(entity) ?? [];
      if (position === undefined) return undefined;
      const gone = rowOf(entity, position);
      const before = rows.filter((row) => inOrder(row, gone) < 0).length;
      return [before, before];
    },
  };
}
