import { HOP_BY_HOP } from "../../http/hop-headers.js";
import { type PlainReply, toResponse } from "./incoming.js";
import { Deferred, standIn, standInHeaders } from "./stand-in.js";

export interface LazyResponse {
  /** What middleware is given. */
  response: Response;
  /** What it stands for by now. */
  current: () => PlainReply | Response;
}

/** Text that `Headers` would keep as it is, and that any host can send. */
const PLAIN_VALUE = /^[!-~]([ -~]*[!-~])?$/;
/** Sending one of these takes more than writing it down. */
const SPECIAL_NAME = /^(content-(type|length|encoding)|set-cookie)$/;

/** A reply stays plain while middleware only looks at its status, and gets and sets ordinary headers. */
export function lazyResponseOf({ status, contentType, text }: PlainReply): LazyResponse {
  const added = new Map<string, string>();
  const reply: PlainReply = { status, contentType, text, headers: added };
  const deferred = new Deferred(() => toResponse(reply));
  const read = (name: string): string | null => (name === "content-type" ? contentType : added.get(name)) ?? null;
  function write(name: string, value: unknown): boolean {
    const isPlain = typeof value === "string" && PLAIN_VALUE.test(value);
    if (!isPlain || SPECIAL_NAME.test(name) || HOP_BY_HOP.test(name)) return false;
    added.set(name, value);
    return true;
  }
  const shortcuts = { status, ok: status < 300, headers: standInHeaders(deferred, read, write) };
  return { response: standIn(Response.prototype, deferred, shortcuts), current: () => deferred.made ?? reply };
}
