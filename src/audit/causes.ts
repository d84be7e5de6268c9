// Many calls have one cause, which is reported once.

import { decodedText } from "../files/traffic/body.js";
import type { Capture, CapturedBodies } from "../files/traffic/capture.js";
import { membersUnder } from "../http/places.js";
import { Hider } from "../http/secrets/hider.js";
import type { Secrecy } from "../http/secrets/secrecy.js";
import { variantsOf } from "../model/media.js";
import { type Route, responseFor } from "../model/route.js";
import { alternativesOf, type Shape } from "../model/shape.js";
import type { Issue } from "../walker/issue.js";
import { rewordWhatCame, withoutWhatCame } from "../walker/message.js";

/** The hider tells JSON from a form by its start. */
const FORM = "application/x-www-form-urlencoded";

/** Counts what has the same key. Past `limit` keys it only counts, so that memory stays flat. */
export class Groups<Item extends { count: number }> {
  private readonly items = new Map<string, Item>();
  unlisted = 0;

  constructor(private readonly limit: number) {}

  add(key: string, first: () => Item): void {
    const known = this.items.get(key);
    if (known) known.count++;
    else if (this.items.size < this.limit) this.items.set(key, first());
    else this.unlisted++;
  }

  list(): Item[] {
    return [...this.items.values()];
  }
}

function shapesAt(part: unknown, route: Route, status: number): Shape[] {
  if (part === "query") return [route.query];
  const content = part === "body" ? route.body : responseFor(route, status);
  if (!content) return [];
  return content.events ? [...content.events.values()] : variantsOf(content).map(({ shape }) => shape);
}

/** The same for issues that differ only in an index, in a record's key, or in the value that came. */
export function causeOf({ path, code, message }: Issue, route: Route, status: number): string {
  const [part, ...keys] = path;
  if (part === "events") keys.shift();
  const isData = part === "payload" || part === "events" || part === "body" || part === "query";
  let holders = isData ? shapesAt(part, route, status).flatMap(alternativesOf) : [];
  const steps = keys.map((key) => {
    const objects = holders.filter((holder) => holder.kind === "object");
    const isRecordKey = objects.some(({ rest }) => rest) && !objects.some(({ fields }) => fields.has(`${key}`));
    holders = membersUnder(holders, key);
    return typeof key === "number" || isRecordKey ? null : key;
  });
  return JSON.stringify([part, steps, code, withoutWhatCame(message)]);
}

/** A hider that knows each secret of a call, since an issue may quote one under another name. */
export function hiderOf(call: Capture, bodies: CapturedBodies, secrecy: Secrecy): Hider {
  const hider = new Hider(secrecy);
  hider.url(`${call.path}?${call.query}`);
  for (const [name, value] of [...call.requestHeaders, ...call.responseHeaders]) hider.header(name, value);
  for (const body of [bodies.request, bodies.response]) {
    if (body.kind === "content") hider.body(decodedText(body.content, body.contentType), body.contentType);
    if (body.kind === "logged")
      hider.body(typeof body.value === "string" ? body.value : body.source, body.contentType || FORM);
    if (body.kind === "form")
      for (const entry of body.entries) if ("text" in entry) hider.header(entry.name, entry.text);
  }
  return hider;
}

/** A whole body that came as text has no names to tell its secrets by. */
export function shownIssue(issue: Issue, hider: Hider): Issue {
  const isOfWholeBody = issue.path.length === 1 && issue.path[0] !== "status";
  const hideText = (came: string): string => (came.startsWith('"') ? "text" : came);
  return hider.issue(isOfWholeBody ? { ...issue, message: rewordWhatCame(issue.message, hideText) } : issue);
}
