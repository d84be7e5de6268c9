// One open connection, from its first message until it closes or goes silent.
import { CLOSE_CODES, type Close } from "../http/close.js";
import type { Frame } from "../http/message.js";
import { type Pulse, watchPulse } from "../http/pulse.js";
import { type NativeSocket, OPEN, type Wire } from "./native.js";

export interface Liveness {
  interval: number;
  /** Sent at each interval, for the server to answer. */
  frame: Frame | undefined;
  /** Whether the user asked for it. If not, silence counts only where pings can be seen. */
  isAskedFor: boolean;
}

interface Listeners {
  onMessage: (frame: Frame) => void;
  /** Called once, and nothing is called after it. */
  onClose: (close: Close) => void;
}

const SILENT: Close = { code: CLOSE_CODES.lost, reason: "The server went silent" };

export function follow(
  native: NativeSocket,
  wire: Wire | undefined,
  liveness: Liveness | undefined,
  { onMessage, onClose }: Listeners,
): void {
  let isOver = false;
  let pulse: Pulse | undefined;

  function finish({ code, reason }: Close): void {
    if (isOver) return;
    isOver = true;
    pulse?.stop();
    onClose({ code, reason });
  }

  function ping(): void {
    if (native.readyState !== OPEN) return;
    if (wire) native.ping?.();
    if (liveness?.frame !== undefined) native.send(liveness.frame);
  }

  function abandon(): void {
    // A browser reports the close only once it has given up on an answer, so that is not waited for.
    finish(SILENT);
    if (native.terminate) native.terminate();
    else native.close();
  }

  native.addEventListener("message", ({ data }) => {
    pulse?.beat();
    if (!isOver) onMessage(data);
  });
  native.addEventListener("close", finish);
  if (!liveness || !(wire || liveness.isAskedFor)) return;
  pulse = watchPulse(liveness.interval, { ping, isPaused: () => !!native.isPaused, onSilence: abandon });
  // Any bytes count, since a pong may wait behind a long message.
  wire?.on("data", pulse.beat);
}
