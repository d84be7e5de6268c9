// One socket as its user sees it, over any number of connections.
import { NetworkError, TimeoutError } from "../client/errors.js";
import { onAbort, reasonOf, sleep, throwIfAborted } from "../http/abort.js";
import { CLOSE_CODES, type Close, sendableClose } from "../http/close.js";
import { createInbox } from "../http/inbox.js";
import { type Frame, readMessage, sizeOf, writeMessage } from "../http/message.js";
import { createPacer } from "../http/turns.js";
import type { SocketRoute } from "../model/route.js";
import type { ValidationResult } from "../walker/issue.js";
import { follow, type Liveness } from "./connection.js";
import type { OnOpen } from "./dial.js";
import { BufferFullError, MessageViolationError, SocketClosedError, UpgradeError } from "./errors.js";
import { closeNative, type NativeSocket, OPEN, type Wire } from "./native.js";
import { type ReconnectOptions, reconnectsAfter, STABLE_MILLISECONDS, waitToReconnect } from "./reconnect.js";
import type { ClientSocket } from "./types.js";

/** Counted for each message that is held, so that tiny ones are bounded too. */
const MESSAGE_OVERHEAD = 64;
/** Standard sockets have no event for an emptied buffer. */
const DRAIN_POLL_MILLISECONDS = 10;
const NORMAL: Close = { code: CLOSE_CODES.normal, reason: "" };

type Open = (signal: AbortSignal, onOpen: OnOpen) => Promise<void>;

export interface SessionOptions {
  route: SocketRoute;
  open: Open;
  reopen: Open;
  validate: (value: unknown) => ValidationResult<unknown>;
  reconnect: ReconnectOptions | undefined;
  liveness: Liveness | undefined;
  maxBufferedSize: number;
  signal: AbortSignal | null | undefined;
}

/** A `NetworkError` comes from an input function, whose call for a ticket fails in the same outage. */
function isPassingDialFault(error: unknown): boolean {
  return error instanceof UpgradeError || error instanceof TimeoutError || error instanceof NetworkError;
}

export async function openSession(options: SessionOptions): Promise<ClientSocket<unknown, unknown>> {
  const { route, open, reopen, validate, reconnect, liveness, maxBufferedSize, signal } = options;
  const life = new AbortController();
  let native: NativeSocket | undefined;
  /** The connection for which `onReconnect` is at work. */
  let greeted: NativeSocket | undefined;
  let protocol: string | undefined;
  let canPause = false;
  let ending: Close | undefined;
  let tries = 0;
  let held: Frame[] = [];
  let heldSize = 0;
  let announceClose: (close: Close) => void;
  const closed = new Promise<Close>((resolve) => {
    announceClose = resolve;
  });
  const pace = createPacer();
  const inbox = createInbox(maxBufferedSize, {
    pause: () => native?.pause?.(),
    resume: () => native?.resume?.(),
    // A standard socket gives each message a turn of its own, and would overfill the inbox while the reader waited.
    pace: () => (canPause ? pace() : undefined),
  });

  /** Stops all work. A connection that is still there announces its own close. */
  function end(close: Close, fault?: { error: unknown }): void {
    if (ending) return;
    ending = close;
    held = [];
    life.abort();
    inbox.end(fault);
    if (native) closeNative(native, close);
    else announceClose({ ...close });
  }

  function leave(close: Close, fault?: { error: unknown }): void {
    inbox.clear();
    end(close, fault);
  }

  function failInCallback(error: unknown): void {
    end(NORMAL, { error });
  }

  function receive(frame: Frame): void {
    if (ending) return;
    if (inbox.isFull() && !canPause) {
      const error = new BufferFullError(route.key, "unread");
      end({ code: CLOSE_CODES.misfit, reason: "Too many unread messages" }, { error });
      return;
    }
    const result = readMessage(route.messages.server, frame, validate);
    if (result.ok) {
      inbox.add(result.value, sizeOf(frame) + MESSAGE_OVERHEAD);
      return;
    }
    const error = new MessageViolationError(route.key, result.issues, typeof frame === "string" ? frame : "");
    end({ code: CLOSE_CODES.unreadable, reason: "A message broke the contract" }, { error });
  }

  function adopt(opened: NativeSocket, wire: Wire | undefined): void {
    native = opened;
    protocol = opened.protocol || undefined;
    canPause = !!opened.pause;
    const openedAt = Date.now();
    function onClose(close: Close): void {
      const { code, reason } = close;
      native = undefined;
      if (Date.now() - openedAt >= STABLE_MILLISECONDS) tries = 0;
      if (ending) announceClose(close);
      else if (reconnect && reconnectsAfter(reconnect, code)) recover(reconnect, close).catch(failInCallback);
      else if (code === CLOSE_CODES.normal || code === CLOSE_CODES.noCode) end(close);
      else end(close, { error: new SocketClosedError(route.key, code, reason) });
    }
    follow(opened, wire, liveness, { onMessage: receive, onClose });
  }

  /** Rejects only with the error of `onDisconnect`. */
  async function recover(rules: ReconnectOptions, close: Close): Promise<void> {
    let error: unknown = new SocketClosedError(route.key, close.code, close.reason);
    let wait = waitToReconnect(rules, tries++);
    if (wait !== undefined) await rules.onDisconnect?.(close);
    while (wait !== undefined) {
      try {
        // Each new connection could add to a full inbox before it is paused.
        do await sleep(wait, life.signal);
        while (inbox.isFull());
        await reopen(life.signal, (opened, wire) => {
          adopt(opened, wire);
          greet(opened, rules).catch(failInCallback);
        });
        return;
      } catch (thrown) {
        error = thrown;
        const refusal = thrown instanceof UpgradeError ? thrown.response : undefined;
        wait = isPassingDialFault(thrown) ? waitToReconnect(rules, tries++, refusal) : undefined;
      }
    }
    end(close, { error });
  }

  /** Runs `onReconnect`, and then sends what was held, unless this connection has been lost meanwhile. */
  async function greet(opened: NativeSocket, { onReconnect }: ReconnectOptions): Promise<void> {
    greeted = opened;
    const greeting: unknown = onReconnect?.();
    // Waiting when there is no promise would let a later message get ahead of those held.
    if (greeting) await greeting;
    if (opened.readyState !== OPEN) return;
    greeted = undefined;
    for (const frame of held.splice(0)) opened.send(frame);
    heldSize = 0;
  }

  const isGreeting = (): boolean => greeted?.readyState === OPEN;

  /** `onReconnect` comes before the held messages, so they neither leave it without room nor keep it waiting. */
  const backlog = (skipsHeld: boolean): number => (skipsHeld ? 0 : heldSize) + (native?.bufferedAmount ?? 0);

  function throwIfEnded(): void {
    if (ending) throw new SocketClosedError(route.key, ending.code, ending.reason);
  }

  function send(message: unknown): void {
    throwIfEnded();
    const frame = writeMessage(route.messages.client, message);
    if (backlog(isGreeting()) > maxBufferedSize) throw new BufferFullError(route.key, "unsent");
    if (native?.readyState === OPEN) {
      native.send(frame);
      return;
    }
    held.push(frame);
    heldSize += sizeOf(frame) + MESSAGE_OVERHEAD;
  }

  async function drained(): Promise<void> {
    throwIfEnded();
    const skipsHeld = isGreeting();
    while (backlog(skipsHeld) > 0) {
      await sleep(DRAIN_POLL_MILLISECONDS, undefined);
      throwIfEnded();
    }
    // A quick network leaves no backlog, and a loop that sends would never let the event loop turn.
    await pace();
  }

  if (signal) {
    const release = onAbort(signal, () => leave(NORMAL, { error: reasonOf(signal) }));
    onAbort(life.signal, release);
  }
  try {
    await open(life.signal, adopt);
  } catch (error) {
    throwIfAborted(signal);
    // A socket can open and end before its opening is reported. That fault is for the loop to throw.
    if (!ending) {
      life.abort();
      throw error;
    }
  }

  return {
    send,
    drained,
    close: (code, reason) => leave(sendableClose(code, reason)),
    closed,
    get state() {
      if (ending) return "closed";
      return native ? "open" : "reconnecting";
    },
    get protocol() {
      return protocol;
    },
    [Symbol.asyncIterator]: () => ({
      next: inbox.next,
      async return() {
        leave(NORMAL);
        return { done: true, value: undefined };
      },
    }),
  };
}
