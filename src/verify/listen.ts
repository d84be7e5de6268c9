import { onAbort } from "../http/abort.js";
import { readMessage } from "../http/message.js";
import type { SocketRoute } from "../model/route.js";
import { dial, type Upgrade } from "../socket/dial.js";
import type { NativeSocket } from "../socket/native.js";
import { validatorOfShape } from "../validator/validator.js";
import { issuesUnder } from "../walker/issue.js";
import { EVENT_WAIT_MILLISECONDS, EVENTS_CHECKED } from "./inspect.js";
import { failed, skipped, type Verdict } from "./outcome.js";

interface Limits {
  strict: boolean;
  signal: AbortSignal;
}

const NORMAL_CODES = [1000, 1001, 1005];

function judgeMessages(native: NativeSocket, route: SocketRoute, { strict, signal }: Limits): Promise<Verdict> {
  const shape = route.messages.server;
  const { validate } = validatorOfShape(shape, strict ? "reject" : "ignore");
  let count = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  return new Promise<Verdict>((resolve) => {
    const stop = (): void =>
      resolve(
        count || shape.kind === "absent"
          ? { result: "passed", issues: [] }
          : skipped("The socket opened, but sent no message", "Cause one during the run, or raise --timeout"),
      );
    const stopSoon = (): void => {
      timer ??= setTimeout(stop, EVENT_WAIT_MILLISECONDS);
    };
    if (shape.kind === "absent") stopSoon();
    onAbort(signal, stop);
    native.addEventListener("message", ({ data }) => {
      const result = readMessage(shape, data, validate);
      if (!result.ok) {
        const issues = issuesUnder(["messages", count], result.issues);
        resolve({ ...failed("A message breaks the contract"), issues, truncated: result.truncated });
      } else if (++count === EVENTS_CHECKED) stop();
      else stopSoon();
    });
    native.addEventListener("close", ({ code }) => {
      // Many servers accept first, and then turn a stranger away with one of these codes.
      const isTurnedAway = code === 1008 || code >= 3000;
      if (!isTurnedAway && !NORMAL_CODES.includes(code)) resolve(failed(`The socket closed with code ${code}`));
      else if (isTurnedAway && !count)
        resolve(skipped(`The socket closed with code ${code}`, "Pass credentials with --header or --param"));
      else stop();
    });
  }).finally(() => {
    clearTimeout(timer);
    native.close(1000);
    // A server that never answers the close must not hold up the run.
    native.terminate?.();
  });
}

/** Connects, sends nothing, and judges the first messages. Rejects with an `UpgradeError` if it does not open. */
export async function listen(route: SocketRoute, upgrade: Upgrade, limits: Limits): Promise<Verdict> {
  const { WebSocket } = await import("ws");
  const verdict = await new Promise<Verdict>((resolve, reject) => {
    dial(WebSocket, upgrade, limits.signal, (native) => resolve(judgeMessages(native, route, limits))).catch(reject);
  });
  return { ...verdict, status: route.status };
}
