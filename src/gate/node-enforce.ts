import type { AnswerJudge, Head } from "./answers.js";
import { BodyCopy, headersGiven, headOf } from "./node-calls.js";
import type { HeaderValues, NodeResponse } from "./node-types.js";
import type { Breach } from "./violation.js";

/** A page may read the 500 only if these stay, whoever set them. */
const CORS_HEADER = /^(access-control-|vary$)/;

/** Puts another answer's status and headers in place of the app's. `earlier` were set before the gate. */
function replaceHead(response: NodeResponse, { status, headers }: Response, earlier: HeaderValues): void {
  for (const name of response.getHeaderNames()) if (!CORS_HEADER.test(name)) response.removeHeader(name);
  for (const [name, value] of Object.entries(earlier)) if (value !== undefined) response.setHeader(name, value);
  for (const [name, value] of headers) response.setHeader(name, name === "set-cookie" ? headers.getSetCookie() : value);
  response.statusCode = status;
  if (response.statusMessage) response.statusMessage = "";
}

/** Holds back what the app writes to a Node response until it has been judged, and sends a 500 if it is wrong. */
export function enforceAnswer(response: NodeResponse, judge: AnswerJudge): void {
  const { writeHead, write, end, flushHeaders } = response;
  const earlier = response.getHeaders();
  const held = new BodyCopy(judge.limit);
  let head: Head | undefined;
  /** The app has no more say once this is `closed`, for the verdict, or `replaced`. */
  let state: "holding" | "closed" | "passing" | "replaced" = "holding";
  let isWriting = false;
  let isEnding = false;
  let isPretending = false;

  /** To the app, what is held has been sent. This slows the response down, so an answer that passes at once is spared. */
  function pretend(name: "headersSent" | "writableEnded"): void {
    isPretending = true;
    Object.defineProperty(response, name, { value: true, configurable: true });
  }

  /** Middleware nearer to the socket calls these methods in turn, and asks whether the head has gone. */
  function open(): void {
    state = "passing";
    if (!isPretending) return;
    Reflect.deleteProperty(response, "headersSent");
    Reflect.deleteProperty(response, "writableEnded");
  }

  async function replace(breach: Breach): Promise<void> {
    state = "closed";
    try {
      const replacement = await judge.condemn(breach);
      if (!replacement) return;
      const body = Buffer.from(await replacement.arrayBuffer());
      open();
      replaceHead(response, replacement, earlier);
      response.setHeader("content-length", body.length);
      end.call(response, body);
      state = "replaced";
    } catch {
      response.destroy();
    }
  }

  /** For an answer whose body is not judged. */
  function settleByHead(known: Head): void {
    const breach = judge.breachIn(known);
    if (breach) return void replace(breach);
    open();
    const { bytes } = held;
    if (bytes.length) write.call(response, bytes);
  }

  /** Later middleware may have its own `writeHead`, which sets headers at the last moment. */
  function currentHead(): Head {
    if (!head) response.writeHead(response.statusCode);
    head ??= headOf(response);
    return head;
  }

  function beginWriting(): void {
    if (isWriting || state !== "holding") return;
    isWriting = true;
    if (!judge.awaitsBody(currentHead())) settleByHead(currentHead());
  }

  const callbackIn = (args: unknown[]) => args.find((arg): arg is () => void => typeof arg === "function");

  function heldWriteHead(this: NodeResponse, ...args: unknown[]): unknown {
    if (state === "passing" || state === "replaced") return writeHead.apply(this, args);
    if (head) return this;
    const [status, reason] = args;
    response.statusCode = Number(status);
    if (typeof reason === "string") response.statusMessage = reason;
    for (const [name, value = ""] of args.length > 1 ? Object.entries(headersGiven(args)) : [])
      response.setHeader(name, Array.isArray(value) && value.length === 1 ? `${value[0]}` : value);
    head = headOf(response);
    if (!isEnding) pretend("headersSent");
    return this;
  }

  function heldFlushHeaders(this: NodeResponse): void {
    beginWriting();
    if (state === "passing") flushHeaders.call(this);
  }

  function heldWrite(this: NodeResponse, ...args: unknown[]): unknown {
    beginWriting();
    if (state === "holding" && !held.add(args, "write")) settleByHead(currentHead());
    if (state === "passing") return write.apply(this, args);
    const callback = callbackIn(args);
    if (callback) process.nextTick(callback);
    return state === "holding";
  }

  /** For an answer that is held whole. */
  function settleByBody(known: Head): void {
    state = "closed";
    const { bytes } = held;
    const settle = (breach: Breach | undefined): void => {
      if (breach) return void replace(breach);
      open();
      end.call(response, bytes);
    };
    const verdict = judge.breachInSent(known, bytes);
    if (verdict instanceof Promise) verdict.then(settle);
    else settle(verdict);
  }

  function heldEnd(this: NodeResponse, ...args: unknown[]): unknown {
    isEnding = true;
    const isWhole = state === "holding" && judge.readsBody(currentHead()) && held.add(args, "end");
    if (state === "holding" && !isWhole) settleByHead(currentHead());
    if (state === "passing") return end.apply(this, args);
    const callback = callbackIn(args);
    if (callback) response.once("finish", callback);
    if (isWhole) settleByBody(currentHead());
    if (state === "closed") {
      pretend("headersSent");
      pretend("writableEnded");
    }
    return this;
  }

  // By name: V8 takes a function literal that is assigned to a property for long-lived, and with it the whole request.
  response.writeHead = heldWriteHead;
  response.flushHeaders = heldFlushHeaders;
  response.write = heldWrite;
  response.end = heldEnd;
}
