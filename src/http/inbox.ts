// The messages that have come on a socket and are not yet read, on the client and on the server.

export interface Inbox {
  /** Whether more than its limit waits. */
  isFull(): boolean;
  add(message: unknown, size: number): void;
  /** No more will come. `fault` is thrown once the rest are read. */
  end(fault?: { error: unknown }): void;
  clear(): void;
  next(): Promise<IteratorResult<unknown, undefined>>;
}

/** The inbox's hold on its connection. */
interface Flow {
  /** Called when the inbox is full or the event loop is due a turn, and perhaps again before `resume`. */
  pause?: (() => void) | undefined;
  /** Called once the inbox is half empty again, and the loop has turned. */
  resume?: (() => void) | undefined;
  /** From `createPacer`, so that a flood of messages lets the event loop turn. */
  pace: () => Promise<void> | undefined;
}

export function createInbox(limit: number, { pause, resume, pace }: Flow): Inbox {
  // Two stacks, since `shift` is slow on a long array.
  let arrived: { message: unknown; size: number }[] = [];
  let due: typeof arrived = [];
  let waitingSize = 0;
  const reasonsToPause = new Set<"full" | "busy">();
  const readers: (() => void)[] = [];
  let ending: { fault: { error: unknown } | undefined } | undefined;

  const isFull = (): boolean => waitingSize > limit;

  function wake(): void {
    for (const reader of readers.splice(0)) reader();
  }

  function unpause(reason: "full" | "busy"): void {
    if (reasonsToPause.delete(reason) && !reasonsToPause.size) resume?.();
  }

  /** Node reads megabytes from a quick peer in one turn, which may be hundreds of thousands of messages to parse. */
  function pauseIfBusy(): void {
    const turn = !reasonsToPause.has("busy") && pace();
    if (!turn) return;
    reasonsToPause.add("busy");
    pause?.();
    turn.then(() => unpause("busy"));
  }

  return {
    isFull,
    add(message, size) {
      arrived.push({ message, size });
      waitingSize += size;
      wake();
      pauseIfBusy();
      if (!isFull()) return;
      reasonsToPause.add("full");
      pause?.();
    },
    end(fault) {
      ending ??= { fault };
      // The peer's close frame is behind whatever it sent before.
      unpause("full");
      wake();
    },
    clear() {
      [arrived, due] = [[], []];
      waitingSize = 0;
    },
    async next() {
      const turn = pace();
      if (turn) await turn;
      while (!arrived.length && !due.length && !ending) await new Promise<void>((resolve) => readers.push(resolve));
      if (!due.length) [due, arrived] = [arrived.reverse(), due];
      const entry = due.pop();
      if (entry) {
        waitingSize -= entry.size;
        if (waitingSize <= limit / 2) unpause("full");
        return { done: false, value: entry.message };
      }
      if (ending?.fault) throw ending.fault.error;
      return { done: true, value: undefined };
    },
  };
}
