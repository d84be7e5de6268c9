// One open `ws` socket as the transport of a handler, with its bounds and its pings.

import { once } from "node:events";
import type { Duplex } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { RawData, WebSocket } from "ws";
import { CLOSE_CODES } from "../../http/close.js";
import type { Frame } from "../../http/message.js";
import { watchPulse } from "../../http/pulse.js";
import { runSocket, type Session } from "../../server/socket/session.js";
import type { Accepted } from "../../server/socket/upgrade.js";
import type { SocketLimits } from "./options.js";

/** The messages of one tick share a system call, up to this many bytes. */
const MAX_BATCH_SIZE = 2 ** 14;

function dropWhenSilent(peer: WebSocket, stream: Duplex, interval: number): void {
  const { beat, stop } = watchPulse(interval, {
    ping: () => peer.ping(),
    isPaused: () => peer.isPaused,
    onSilence: () => peer.terminate(),
  });
  // Any bytes count, since a pong may wait behind a long message.
  stream.on("data", beat);
  peer.once("close", stop);
}

/** The code that `ws` has sent for a frame that it refused. */
function closeCodeOf(error: Error & { code?: string }): number {
  if (error.code?.endsWith("_LENGTH")) return CLOSE_CODES.tooLarge;
  return error.code === "WS_ERR_INVALID_UTF8" ? CLOSE_CODES.unreadable : CLOSE_CODES.lost;
}

export function serveConnection(accepted: Accepted, peer: WebSocket, stream: Duplex, limits: SocketLimits): Session {
  const isOverloaded = (): boolean => peer.bufferedAmount > limits.maxBufferedSize;
  let isBatching = false;
  let draining: Promise<void> | undefined;

  function flush(): void {
    if (!isBatching) return;
    isBatching = false;
    stream.uncork();
  }

  function send(frame: Frame): void {
    if (peer.readyState !== peer.OPEN) return;
    if (stream.writableLength >= MAX_BATCH_SIZE || isOverloaded()) flush();
    if (isOverloaded()) {
      session.close(CLOSE_CODES.overloaded, "The client reads too slowly");
      return;
    }
    if (!isBatching) {
      isBatching = true;
      stream.cork();
      process.nextTick(flush);
    }
    peer.send(frame);
  }

  async function waitForRoom(): Promise<void> {
    // Always a whole turn, or a loop that sends to a quick client would starve every other.
    await nextTurn();
    // `ws` holds messages back while it reads a Blob, and has no event for the end of that.
    while (peer.readyState === peer.OPEN && !stream.writableNeedDrain && peer.bufferedAmount > stream.writableLength)
      await nextTurn();
    if (!stream.writableNeedDrain) return;
    // It rejects when the socket closes, which ends the wait as well.
    await once(stream, "drain", { signal: accepted.call.input.signal }).catch(() => {});
  }

  const session = runSocket(accepted, {
    send,
    close: (code, reason) => peer.close(code, reason),
    pause: () => peer.pause(),
    resume: () => peer.resume(),
    drained() {
      draining ??= waitForRoom().finally(() => {
        draining = undefined;
      });
      return draining;
    },
  });

  // Under the default `binaryType`, each message is one Buffer.
  peer.on("message", (data: RawData, isBinary) => session.receive(isBinary ? (data as Buffer) : data.toString()));
  // `ws` answers each ping, and those answers pile up as messages do.
  peer.on("ping", () => isOverloaded() && peer.terminate());
  peer.on("error", (error) => session.ended(closeCodeOf(error), error.message));
  peer.on("close", (code, reason) => session.ended(code, reason.toString()));
  if (limits.pingInterval) dropWhenSilent(peer, stream, limits.pingInterval);
  return session;
}
