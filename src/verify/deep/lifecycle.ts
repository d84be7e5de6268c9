// The check `lifecycle`: what is written can be read, and what is deleted or was never there can't.

import { sleep } from "../../http/abort.js";
import { HIDDEN } from "../../http/secrets/echoes.js";
import { nounAt } from "../../mock-server/world/catalog.js";
import { fieldsIn, recordIn } from "../../mock-server/world/shapes.js";
import { templateOf } from "../../model/path.js";
import { readKey } from "../../model/records.js";
import { type Route, responseFor } from "../../model/route.js";
import type { Field, Shape } from "../../model/shape.js";
import { describeValue } from "../../walker/describe.js";
import type { Issue } from "../../walker/issue.js";
import { mismatch } from "../../walker/message.js";
import { type Call, isServed } from "../call.js";
import { hiderFor } from "../redact.js";
import { areSame, isEmpty } from "./compare.js";
import { checkDeletion } from "./deletion.js";
import { isMissing, PAUSES, readRecord } from "./read-back.js";
import { recordSentBy, recordShownBy } from "./records.js";
import type { Sent } from "./sender.js";
import type { Deep, Fields, Owned } from "./state.js";
import { idKeysOf } from "./targets.js";

interface Fault {
  /** The field, or "" for the record as a whole. */
  key: string;
  reason: string;
  expected?: unknown;
  isCertain: boolean;
}

/** Work that goes on in the background moves these. */
const MOVES_BY_ITSELF = /(status|state|phase|stage|progress|updated|modified|version|etag)/i;

function recordFieldsOf(route: Route, shape: Shape | undefined): Field[] {
  return shape ? fieldsIn(recordIn(shape, nounAt(templateOf(route)))?.shape ?? shape) : [];
}

/** What the write can set and the read can show. Whatever else a record holds is the server's to change. */
function comparedFields(deep: Deep, write: Route, read: Route): Field[] {
  const shown = recordFieldsOf(read, responseFor(read, read.status)?.shape).map(({ key }) => key);
  const isCompared = ({ key }: Field): boolean =>
    shown.includes(key) && !deep.run.secrecy.isSecret(key) && !deep.spoiled.has(key);
  return recordFieldsOf(write, write.body.shape).filter(isCompared);
}

/** One route may give an ID where another gives the whole record. */
function isOtherView(one: unknown, other: unknown): boolean {
  return !isEmpty(one) && !isEmpty(other) && (typeof one === "object") !== (typeof other === "object");
}

function faultsOfChange(deep: Deep, { made, before = {} }: Sent, fields: Field[], read: Fields): Fault[] {
  const { route } = made;
  const sent = recordSentBy(made);
  const changeable = deep.changeable.get(route) ?? new Map<string, boolean>();
  deep.changeable.set(route, changeable);
  const faults: Fault[] = [];
  const ignored: string[] = [];
  for (const { key, default: fallback } of fields) {
    const [old, given, now] = [before, sent, read].map((record) => readKey(record, key));
    if (given === undefined) {
      const isWiped = !isEmpty(old) && !areSame(old, now) && (isEmpty(now) || areSame(now, fallback?.value));
      if (route.method === "PATCH" && isWiped)
        faults.push({ key, expected: old, reason: "A field that the change left out lost its value", isCertain: true });
    } else if (areSame(old, given) || isOtherView(given, now)) continue;
    else if (!areSame(old, now)) changeable.set(key, true);
    // Many servers read `null` and a blank as "no change".
    else if (!isEmpty(given)) ignored.push(key);
  }
  const changesAny = [...changeable.values()].includes(true);
  for (const key of ignored) {
    const expected = readKey(sent, key);
    if (expected && !changeable.has(key)) changeable.set(key, false);
    // A field that never changes may be meant not to. One that only doesn't change to `false` or 0 is not.
    const isCertain = changesAny
      ? !expected && changeable.get(key) !== false
      : ignored.length > 1 || fields.length === 1;
    faults.push({ key, expected, reason: "The change did not last", isCertain });
  }
  return faults;
}

function faultsOf(deep: Deep, sent: Sent, reading: Call): Fault[] {
  const { made } = sent;
  const isCreation = made.route.method === "POST";
  const verb = isCreation ? "created" : "changed";
  if (isMissing(reading)) {
    // A change may move a record to another ID, or hide it, as archiving does. So may an odd value in a new one.
    return [
      { key: "", reason: `The record that was ${verb} is not found`, isCertain: isCreation && !sent.record?.isSpare },
    ];
  }
  const read = isServed(reading) ? recordShownBy(reading) : undefined;
  if (!read) return [];
  const fields = comparedFields(deep, made.route, reading.route);
  const answered = recordShownBy(made) ?? {};
  const ids = idKeysOf(deep, made.route).filter((key) => Object.hasOwn(read, key));
  const differing = [...new Set([...ids, ...fields.map(({ key }) => key)])].flatMap((key) => {
    const [expected, now] = [readKey(answered, key), readKey(read, key)];
    if (expected === undefined || areSame(expected, now) || isOtherView(expected, now)) return [];
    return { key, expected, reason: `The record is not as it was answered when it was ${verb}`, isCertain: true };
  });
  if (differing.length || !sent.before) return differing;
  // An ID in a change says which record is meant, and asks for no new one.
  const changes = fields.filter(({ key }) => !ids.includes(key));
  return faultsOfChange(deep, sent, changes, read);
}

function issueOf({ run }: Deep, { key, expected }: Fault, now: unknown): Issue {
  // Only what came is hidden later, and what was expected may have come from the server too.
  const shown = typeof expected === "string" ? hiderFor(run).withoutEchoes(expected) : expected;
  const wanted = run.secrecy.isSecret(key) ? HIDDEN : describeValue(shown);
  return { path: ["payload", key], code: "enum", message: mismatch(wanted, describeValue(now)) };
}

async function checkReadBack(deep: Deep, sent: Sent, record: Owned, varied: string): Promise<void> {
  const { made } = sent;
  const isNews = (fault: Fault): boolean => !deep.findings.has("lifecycle", `${made.route.key} ${fault.reason}`);
  const first = await readRecord(deep, record);
  if (!first) return;
  let reading = first;
  let faults = faultsOf(deep, sent, reading).filter(isNews);
  // A replica or a cache may lag behind.
  for (const pause of PAUSES) {
    if (!faults.some(({ isCertain }) => isCertain)) break;
    await sleep(pause, undefined);
    reading = (await readRecord(deep, record)) ?? reading;
    faults = faultsOf(deep, sent, reading).filter(isNews);
  }
  const valueIn = (call: Call, key: string): unknown => readKey(recordShownBy(call) ?? {}, key);
  // A counter of views, or a signed link, is another at each reading.
  const steady = faults.filter(({ key }) => areSame(valueIn(first, key), valueIn(reading, key)));
  const certain = steady.filter(({ key, isCertain }) => isCertain && !MOVES_BY_ITSELF.test(key));
  const [fault] = certain.length ? certain : steady;
  if (!fault) return;
  const evidence = {
    check: "lifecycle",
    cause: `${made.route.key} ${fault.reason}`,
    call: reading,
    after: made,
    varied,
  } as const;
  if (!certain.length)
    return deep.findings.doubt({ ...evidence, reason: `${fault.reason}${fault.key && ` (${fault.key})`}` });
  await deep.findings.fail({
    ...evidence,
    reason: fault.reason,
    issues: certain.filter(({ key }) => key).map((each) => issueOf(deep, each, valueIn(reading, each.key))),
  });
}

/** For a valid write that the server took. */
export async function checkWrite(deep: Deep, sent: Sent, varied: string): Promise<void> {
  const { made, record } = sent;
  // A 202 promises nothing yet.
  if (!record || !deep.findings.isOn("lifecycle") || made.status === 202) return;
  if (made.route.method === "DELETE") await checkDeletion(deep, made, record, varied);
  else await checkReadBack(deep, sent, record, varied);
}
