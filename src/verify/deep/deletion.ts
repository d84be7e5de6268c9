// The part of `lifecycle` about records that are not there: deleted ones, and those that never were.

import { sleep } from "../../http/abort.js";
import { templateOf } from "../../model/path.js";
import { isRecord, readKey } from "../../model/records.js";
import { paramNames, type Route } from "../../model/route.js";
import { type Call, isServed } from "../call.js";
import { areSame, isEmpty } from "./compare.js";
import { idOfItem, wholeList } from "./pages.js";
import { AS_USUAL, probe } from "./probe.js";
import { PAUSES, readAt, readRecord } from "./read-back.js";
import { idsOf, itemRouteOf, paramsFor, recordShownBy, routeName } from "./records.js";
import type { Deep, Fields, Owned } from "./state.js";
import { replanned } from "./targets.js";
import { FAR_NUMBER, unknownIdFor } from "./unknown-ids.js";

const MARKS_DELETION =
  /delet|archiv|remov|trash|discard|activ|enabl|disabl|cancel|revok|clos|void|expir|hidden|visib|status|state/i;
const PROMISES_LESS = /soft|archiv|deactivat|disabl|trash|cancel|revok|\bmark|schedul/i;
const TIME_OF_CHANGE = /updated|modified/i;

/** A record that is still shown, and the call that shows it. */
interface Remains {
  call: Call;
  shown: Fields;
}

async function remainsOf(deep: Deep, record: Owned): Promise<Remains | undefined> {
  const reading = await readRecord(deep, record);
  const shown = reading && isServed(reading) ? recordShownBy(reading) : undefined;
  if (reading && shown) return { call: reading, shown };
  const list = deep.routes.get(routeName("GET", templateOf(record.creator)));
  if (!list || deep.catalog.roles.get(list)?.is !== "list") return undefined;
  const params = Object.fromEntries(paramNames(list).map((name, at) => [name, record.above[at]]));
  const ids = idsOf(deep, record);
  for (const { made, items } of await wholeList(deep, list, params)) {
    const item = items.find((candidate) => ids.includes(idOfItem(deep, list, candidate) ?? ""));
    if (isRecord(item)) return { call: made, shown: item };
  }
  return undefined;
}

/** Servers often forget that the record of a change or of a deletion may be gone. */
async function writeAgain(deep: Deep, deletion: Call, record: Owned): Promise<void> {
  const varied = "the ID of a record that this run deleted";
  await probe(deep, deletion.route, deletion.plan, { varied });
  // PUT may create what is not there.
  const route = itemRouteOf(deep, record.creator, "PATCH");
  const usual = route && deep.usual.get(route);
  const params = route && paramsFor(deep, route, record);
  if (!usual || !params) return;
  const made = await probe(deep, route, await replanned(deep, route, usual, { params, record }), { varied });
  if (!isServed(made) || !route.responses[404]) return;
  const reason = "The server changed a record that is not there";
  await deep.findings.fail({
    check: "lifecycle",
    cause: `${route.key} unknown`,
    call: made,
    after: deletion,
    varied,
    reason,
  });
}

export async function checkDeletion(deep: Deep, deletion: Call, record: Owned, varied: string): Promise<void> {
  const { key: cause, source } = deletion.route;
  if (deep.findings.has("lifecycle", cause)) return;
  const changesIn = ({ shown }: Remains): string[] =>
    Object.keys(shown).filter((key) => {
      const old = readKey(record.shown, key);
      return !TIME_OF_CHANGE.test(key) && !areSame(old, shown[key]) && (old !== undefined || !!shown[key]);
    });
  const isSoft = (remains: Remains): boolean =>
    PROMISES_LESS.test(`${source.summary} ${source.description}`) ||
    changesIn(remains).some((key) => MARKS_DELETION.test(key));

  let remains = await remainsOf(deep, record);
  for (const pause of PAUSES) {
    if (!remains || isSoft(remains)) break;
    await sleep(pause, undefined);
    remains = await remainsOf(deep, record);
  }
  if (!remains) return varied === AS_USUAL.varied ? writeAgain(deep, deletion, record) : undefined;
  if (isSoft(remains)) return;
  const reason = "The record that was deleted is still there";
  const evidence = { check: "lifecycle", cause, call: remains.call, after: deletion, varied, reason } as const;
  // A server may empty a record in place of removing it.
  if (changesIn(remains).some((key) => typeof readKey(record.shown, key) === "string")) deep.findings.doubt(evidence);
  else await deep.findings.fail(evidence);
}

/** A route such as `/weather/:city` may serve anything, so only the items of a collection are held to a 404. */
export async function checkUnknownId(deep: Deep, route: Route): Promise<void> {
  const known = deep.usual.get(route)?.input.params;
  const name = paramNames(route).at(-1);
  const shape = name === undefined ? undefined : route.params.fields.get(name)?.shape;
  if (!known || name === undefined || !shape || Number(readKey(known, name)) > FAR_NUMBER / 2) return;
  const role = deep.catalog.roles.get(route);
  const isListed =
    role?.is === "item" &&
    role.collection.key !== undefined &&
    [...deep.catalog.roles.values()].some(
      (other) => (other.is === "list" || other.is === "create") && other.collection === role.collection,
    );
  const varied = `params.${name} as an ID that no record has`;
  let reading: Call | undefined;
  for (const index of [1, 2]) {
    const id = unknownIdFor(shape, index);
    reading = id === undefined ? undefined : await readAt(deep, route, { ...known, [name]: id }, varied, true);
    if (!reading || !isListed || !isServed(reading)) return;
    // The contract may allow `null`, or no body, for what is not there.
    if (isEmpty(reading.found.payload) && reading.verdict.result === "passed" && route.method === "GET") return;
  }
  const reason = "The server served it";
  if (reading)
    await deep.findings.fail({ check: "lifecycle", cause: `${route.key} unknown`, call: reading, varied, reason });
}
