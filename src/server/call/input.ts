import { onAbort } from "../../http/abort.js";
import { isRecord } from "../../model/records.js";
import type { Incoming } from "../exchange/incoming.js";
import type { RequestParts } from "../read/request.js";
import type { ChosenTypes, ReadRequest } from "../read/variant-reader.js";
import { fail } from "./fail.js";

export interface LooseInput extends RequestParts, ChosenTypes {
  context: unknown;
  auth?: unknown;
  readonly fail: typeof fail;
  readonly request: Request;
  readonly signal: AbortSignal;
}

export interface Call {
  input: LooseInput;
  /** Aborts the input's signal. */
  leave: () => void;
  /** Whether the handler has taken `fail` from its input. */
  mayFail: boolean;
}

/** Whether the error is only the handler's signal at work, after the caller left. */
export function isLeaving(error: unknown, input: LooseInput): boolean {
  return isRecord(error) && error.name === "AbortError" && input.signal.aborted;
}

const SOURCE = /* @__PURE__ */ Symbol();

interface Sourced {
  [SOURCE]: InputSource;
}

/** Makes the request and the signal only if they are asked for. */
class InputSource implements Call {
  mayFail = false;
  readonly input: LooseInput;
  private leaving: AbortController | undefined;

  constructor(
    { params, query, headers, cookies, body, chosen }: ReadRequest,
    context: unknown,
    readonly incoming: Incoming,
  ) {
    const input = { params, query, headers, cookies, body, context };
    Object.defineProperty(input, SOURCE, { value: this });
    addGetter(input, "fail", getFail);
    addGetter(input, "request", getRequest);
    addGetter(input, "signal", getSignal);
    // The cast holds because the getters have added `request` and `signal`.
    this.input = Object.assign(input, chosen) as LooseInput;
  }

  get signal(): AbortSignal {
    if (!this.leaving) {
      this.leaving = new AbortController();
      onAbort(this.incoming.request().signal, this.leave);
    }
    return this.leaving.signal;
  }

  // Not every host aborts the request's own signal, but each cancels the body that it was sending.
  readonly leave = (): void => {
    this.leaving ??= new AbortController();
    this.leaving.abort();
  };
}

// All inputs share these getters, since V8 keeps one that is made for a single object, and the whole request with it,
// until a full collection.
function getFail(this: Sourced): typeof fail {
  this[SOURCE].mayFail = true;
  return fail;
}

function getRequest(this: Sourced): Request {
  return this[SOURCE].incoming.request();
}

function getSignal(this: Sourced): AbortSignal {
  return this[SOURCE].signal;
}

/** The getter is an own, enumerable property, so that `{ ...input }` copies its value. */
function addGetter(input: object, key: keyof LooseInput, get: (this: Sourced) => unknown): void {
  Object.defineProperty(input, key, { get, enumerable: true, configurable: true });
}

export function createCall(parts: ReadRequest, context: unknown, incoming: Incoming): Call {
  return new InputSource(parts, context, incoming);
}
