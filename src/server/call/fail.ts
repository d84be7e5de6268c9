import type { Answer } from "../write/response.js";

/** What `fail` throws. Its message is read only where it came too late to be sent. */
export class Failure extends Error {
  override readonly name = "Failure";

  constructor(readonly answer: Answer) {
    super(`fail(${answer.status}) came after the answer had begun: check first, then return { payload: events }`);
  }
}

export function fail(status: number, payload?: unknown, headers?: Answer["headers"]): never {
  throw new Failure({ status, payload, headers });
}

const FIRST_EVENT_MILLISECONDS = 1000;

/**
 * The same events, once the first is ready. It rejects with what is thrown before that, while the status can still
 * change. The wait is bounded, since the caller gets no headers meanwhile and the first event may be far off.
 */
export async function begun(events: AsyncIterable<unknown>): Promise<AsyncIterable<unknown>> {
  const iterator = events[Symbol.asyncIterator]();
  const first = iterator.next();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const patience = new Promise((resolve) => {
    timer = setTimeout(resolve, FIRST_EVENT_MILLISECONDS);
  });
  await Promise.race([first, patience]).finally(() => clearTimeout(timer));
  const unread = [first];
  return {
    [Symbol.asyncIterator]: () => ({
      next: () => unread.pop() ?? iterator.next(),
      return: async () => (await iterator.return?.()) ?? { done: true, value: undefined },
    }),
  };
}
