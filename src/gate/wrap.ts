// The gate in front of a function from `Request` to `Response`. It reads clones, so the app and the host get the very
// objects that they would get without it.

import { discard, onAbort } from "../http/abort.js";
import { holdWith } from "../http/hold.js";
import { isRecord } from "../model/records.js";
import { type Incoming, incomingOf, isResponse, joinBytes } from "../server/exchange/incoming.js";
import type { Served } from "../server/service.js";
import type { AnswerJudge, Head } from "./answers.js";
import type { Keeper } from "./keeper.js";
import type { Breach } from "./violation.js";

type Fetch = (request: Request, ...host: unknown[]) => unknown;

function cloneOf<Original extends Request | Response>(original: Original): Original {
  // Each of the two clones to its own kind.
  const clone = original.clone() as Original;
  // Some releases of Node cancel the original's body when its clone is collected.
  holdWith(original, clone);
  return clone;
}

/** `release` ends the reading, so that what the app goes on to read isn't kept for the clone as well. */
function sparingIncomingOf(request: Request): { incoming: Served; release: () => void } {
  const original = incomingOf(request);
  let clone: Request | undefined;
  let copy: Incoming | undefined;
  function source(): Incoming {
    if (!copy && request.body && !request.bodyUsed) {
      clone = cloneOf(request);
      copy = incomingOf(clone);
    }
    return copy ?? original;
  }
  return {
    incoming: {
      ...original,
      passesHostSignals: true,
      bytes: (limit) => source().bytes(limit),
      request: () => source().request(),
    },
    release() {
      copy ??= original;
      discard(clone?.body);
    },
  };
}

/** Gives nothing for a body that is too large or breaks off, or once the caller has left. */
async function bytesOf(
  { body }: Response,
  limit: number,
  signal: AbortSignal,
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const reader = body?.getReader();
  const stopListening = onAbort(signal, () => discard(reader));
  const chunks: Uint8Array[] = [];
  let length = 0;
  try {
    for (let read = await reader?.read(); read?.value; read = await reader?.read()) {
      length += read.value.length;
      if (length > limit) return undefined;
      chunks.push(read.value);
    }
    return signal.aborted ? undefined : joinBytes(chunks, length);
  } catch {
    return undefined;
  } finally {
    stopListening();
    discard(reader);
  }
}

async function breachOf(
  judge: AnswerJudge,
  head: Head,
  response: Response,
  { signal }: Request,
): Promise<Breach | undefined> {
  const body = judge.awaitsBody(head) && (await bytesOf(cloneOf(response), judge.limit, signal));
  if (!body) return judge.breachIn(head);
  // `fetch` inflates a body, and leaves its label.
  return response.url ? judge.breachIn(head, body) : judge.breachInSent(head, body);
}

/** A Worker drops what is still going on once the answer has gone, unless it is told to wait. */
function keepAlive(host: unknown[], work: Promise<unknown>): void {
  for (const argument of host)
    if (isRecord(argument) && typeof argument.waitUntil === "function") argument.waitUntil(work);
}

async function judged(judge: AnswerJudge, response: Response, request: Request, host: unknown[]): Promise<Response> {
  const { status, headers } = response;
  const verdict = breachOf(judge, { status, headers }, response, request).then(
    (breach) => breach && judge.condemn(breach),
  );
  if (!judge.isEnforced) keepAlive(host, verdict);
  const replacement = judge.isEnforced && (await verdict);
  if (replacement) {
    discard(response.body);
    return replacement;
  }
  // On Node, Hono's stand-in for `Response` forgets the headers that were set on it once it has been cloned.
  if (response.headers === headers) return response;
  return new Response(response.body, { status, statusText: response.statusText, headers });
}

export function wrapFetch(keeper: Keeper, fetch: Fetch): Fetch {
  const find = keeper.finderUnder();
  return async (request, ...host) => {
    const { incoming, release } = sparingIncomingOf(request);
    const { method, path } = incoming;
    let candidates = find(method, [path]);
    // Hono's `/files/*` also takes `/files`.
    if (!candidates.length) candidates = find(method, [`${path}/`]);
    if (!candidates.length) return fetch(request, ...host);
    const visit = { request, incoming, candidates };
    const refusal = await keeper.admit(visit).finally(release);
    if (refusal) return refusal;
    const response = await fetch(request, ...host);
    const judge = keeper.judgeFor(visit);
    // The host itself deals with an upgrade, and with what cannot be sent.
    const isAnswer = isResponse(response) && response.status >= 200;
    return judge && isAnswer ? judged(judge, response, request, host) : response;
  };
}
