// The check `paging`: a page is no larger than was asked, and has no item of an earlier one.

import { wholeNumber } from "../../mock-server/world/paging.js";
import type { Route } from "../../model/route.js";
import { idOfItem, idsListed, keysOf, type Page, pagesOf, type Reading, sizeNear, wholeList } from "./pages.js";
import { creatorAt } from "./records.js";
import type { Deep } from "./state.js";
import { createRecord, paramsOfList } from "./targets.js";

const SMALL_PAGE = 2;
/** Enough for two small pages, whether they are counted from 0 or from 1. */
const FEWEST_RECORDS = 5;

/** Where pages count from 1, page 0 is often page 1 again. So 0 is asked for only where the contract starts there. */
function startOf(route: Route): number | undefined {
  const keys = keysOf(route);
  const [page, offset] = [keys.get("page"), keys.get("offset")];
  if (page) return wholeNumber(page.field.default?.value) === 0 ? 0 : 1;
  if (!offset) return undefined;
  return wholeNumber(offset.field.default?.value) ?? (/index/i.test(offset.field.key) ? 1 : 0);
}

async function faultIn(
  deep: Deep,
  route: Route,
  reading: Reading,
  total: number,
): Promise<{ page: Page; reason: string } | undefined> {
  const seen = new Set<string | undefined>();
  let count = 0;
  for await (const page of pagesOf(deep, route, reading)) {
    const { length } = page.items;
    const { size = length } = reading;
    if (length > size) return { page, reason: `The page has ${length} items, where ${size} were asked for` };
    const ids = page.items.map((item) => idOfItem(deep, route, item));
    if (ids.some((id) => id !== undefined && seen.has(id)))
      return { page, reason: "The page repeats an item of an earlier one" };
    for (const id of ids) seen.add(id);
    // Past its end, a list may give its last page again.
    count += length;
    if (count + size >= total) break;
  }
  return undefined;
}

export async function checkPaging(deep: Deep, route: Route): Promise<void> {
  const keys = keysOf(route);
  const params = await paramsOfList(deep, route);
  if (!keys.size || !params) return;
  const count = async (): Promise<number> => idsListed(deep, route, await wholeList(deep, route, params)).size;
  let total = await count();
  const creator = creatorAt(deep, route);
  if (creator && total < FEWEST_RECORDS) {
    for (let made = total; made < FEWEST_RECORDS; made++) await createRecord(deep, creator, true);
    total = await count();
  }
  const sizeKey = keys.get("size");
  const reading = { params, size: sizeKey && sizeNear(sizeKey, SMALL_PAGE), start: startOf(route) };
  // Someone else's new record shifts the pages too, but hardly twice.
  const fault = (await faultIn(deep, route, reading, total)) && (await faultIn(deep, route, reading, total));
  if (fault)
    await deep.findings.fail({
      check: "paging",
      cause: route.key,
      call: fault.page.made,
      varied: fault.page.varied,
      reason: fault.reason,
    });
}
