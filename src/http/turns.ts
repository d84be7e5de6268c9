/** How long a loop may run on promises that are all ready, which gives no timer and no other request a turn. */
const MAX_BUSY_MILLISECONDS = 2;

// Taken as the module loads, so that a test's fake timers neither hold a stream up nor count this one.
const onNextTurn: (callback: () => void) => unknown = typeof setImmediate === "function" ? setImmediate : setTimeout;

/**
 * Makes a function for a loop to await at each step. It gives a promise only if the event loop has not turned for a
 * while, so a loop that waits anyway is never held up. Each loop needs its own: a Worker drops a request's timers with it.
 */
export function createPacer(): () => Promise<void> | undefined {
  let nextTurn: Promise<void> | undefined;
  let busySince = 0;
  return () => {
    if (nextTurn) return Date.now() - busySince >= MAX_BUSY_MILLISECONDS ? nextTurn : undefined;
    busySince = Date.now();
    nextTurn = new Promise((resolve) =>
      onNextTurn(() => {
        nextTurn = undefined;
        resolve();
      }),
    );
    return undefined;
  };
}
