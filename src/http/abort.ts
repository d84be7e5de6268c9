/** Settles as `work` does, or rejects as soon as the signal aborts, even if the work pays it no heed. */
export function unlessAborted<Result>(work: Promise<Result>, signal: AbortSignal | null | undefined): Promise<Result> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    work.finally(onAbort(signal, () => reject(signal.reason))).then(resolve, reject);
  });
}

/** Calls `listener` when the signal aborts, or at once if it has. Returns a function that stops listening. */
export function onAbort(signal: AbortSignal | null | undefined, listener: () => void): () => void {
  if (signal?.aborted) listener();
  else signal?.addEventListener("abort", listener, { once: true });
  return () => signal?.removeEventListener("abort", listener);
}

/** The longest wait that a timer takes. Given more, it fires at once. */
export const MAX_DELAY = 2_147_483_647;

export function isDelay(value: unknown): boolean {
  return typeof value === "number" && value >= 0 && value <= MAX_DELAY;
}

export function sleep(milliseconds: number, signal: AbortSignal | null | undefined): Promise<void> {
  let timer: ReturnType<typeof setTimeout>;
  const waiting = new Promise<void>((resolve) => {
    timer = setTimeout(resolve, milliseconds);
  });
  return unlessAborted(waiting, signal).finally(() => clearTimeout(timer));
}

/** Closes a body that nobody will read, which frees its connection. */
export function discard(body: { cancel: () => Promise<void> } | null | undefined): void {
  body?.cancel().catch(() => {});
}
