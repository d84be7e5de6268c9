import { scalarFromText } from "../http/scalar-text.js";
import { isRecord, readKey } from "../model/records.js";
import type { ArrayShape, Shape } from "../model/shape.js";
import { blend, type Fields, isValid } from "./blend.js";
import { fieldIn, idNameIn, idOf, type Resource } from "./resources.js";
import { type Spot, spotsIn } from "./spots.js";

interface ListRequest {
  shape: Shape;
  resource: Resource;
  query: unknown;
  /** The IDs of the items that were posted. */
  created: string[];
  current: (id: string) => Fields | null;
  generate: (page: string) => unknown;
}

const POSITION = /^(page|offset|skip|cursor|after|before|starting_after|page_?token)$/i;
const SEARCH = /^(q|query|search)$/i;
const SPARE_PAGES = 10;

/** Empty for the first page, however it is asked for. */
function pageOf(query: Fields): string {
  const isStart = (key: string, value: unknown): boolean =>
    !value || value === "0" || (key === "page" && `${value}` === "1");
  return Object.entries(query)
    .filter(([key, value]) => POSITION.test(key) && !isStart(key, value))
    .join();
}

function holdsText(item: Fields, text: string): boolean {
  return Object.values(item).some(
    (value) => typeof value === "string" && value.toLowerCase().includes(text.toLowerCase()),
  );
}

/** Only scalars are compared, and only under a key that the item has or that its shape declares. */
function matches(shape: Shape, item: unknown, query: Fields): boolean {
  return Object.entries(query).every(([key, wanted]) => {
    if (!isRecord(item) || POSITION.test(key)) return true;
    if (SEARCH.test(key) && typeof wanted === "string") return holdsText(item, wanted);
    // A nullable key that wasn't sent is read as `null`, which asks for nothing.
    const options = [wanted].flat().flatMap((option) => (typeof option === "object" ? [] : `${option}`));
    const value = readKey(item, key);
    if (!options.length) return true;
    if (value === undefined || value === null) return !fieldIn(shape, key);
    return typeof value === "object" || options.includes(`${value}`);
  });
}

function listSpot(
  shape: Shape,
  payload: unknown,
  resource: Resource,
): (Spot & { member: ArrayShape; value: unknown[] }) | undefined {
  const arrays = spotsIn(shape, payload).filter(
    (spot): spot is Spot & { member: ArrayShape; value: unknown[] } => spot.member?.kind === "array",
  );
  return arrays.find(({ member }) => idNameIn(member.item, resource));
}

/** A page of generated items as they stand now, with the posted ones after them on the first page, narrowed by the query. */
export function listWith({ shape, resource, query, created, current, generate }: ListRequest): unknown {
  const filters = isRecord(query) ? query : {};
  const page = pageOf(filters);
  const payload = generate(page);
  const spot = listSpot(shape, payload, resource);
  if (!spot) return payload;
  const { item: itemShape, min = 0, max = Infinity } = spot.member;
  const name = idNameIn(itemShape, resource) ?? "id";
  const idShape = fieldIn(itemShape, name)?.shape;

  function upToDate(template: unknown, id = idOf(template, resource)): unknown[] {
    if (id === undefined || !idShape) return [template];
    const fields = current(id);
    return fields ? [blend(itemShape, template, { ...fields, [name]: scalarFromText(idShape, id) })] : [];
  }

  const generated = spot.value
    .filter((item) => !created.includes(idOf(item, resource) ?? ""))
    .flatMap((item) => upToDate(item));
  const posted = page || !spot.value.length ? [] : created.flatMap((id) => upToDate(spot.value[0], id));
  const items = [...generated, ...posted].filter((item) => matches(itemShape, item, filters));
  // Deletions and filters may not leave fewer items than the contract promises.
  for (let spare = 0; items.length < min && spare < SPARE_PAGES; spare++) {
    const others = listSpot(shape, generate(`${page} spare ${spare}`), resource)?.value ?? [];
    items.push(...others.flatMap((item) => upToDate(item)).slice(0, min - items.length));
  }
  const result = spot.replace(items.slice(Math.max(items.length - max, 0)));
  return isValid(shape, result) ? result : payload;
}
