import { PassThrough } from "node:stream";
import { ContractViolationError } from "../client/errors.js";
import { readResult } from "../client/read-result.js";
import { messageOf } from "../files/finding.js";
import { variantSent } from "../http/variant-sent.js";
import { listIssues } from "../model/contract-error.js";
import { isStream } from "../model/media.js";
import { type Route, responseFor } from "../model/route.js";
import { isEvents } from "../server/write/stream.js";
import { decodeContent } from "./content-coding.js";

const MAX_CHECKED_MIB = 64;

/** Neither is set for an answer that is sound, or that was cut short. */
export interface AnswerVerdict {
  /** How the answer breaks the contract. */
  fault?: string;
  /** Why its body could not be judged. */
  obstacle?: string;
}

/** Judges a back end's answer from a copy of its bytes, and never holds them up. */
export interface AnswerCheck {
  write: (chunk: Uint8Array) => void;
  end: () => void;
  /** The rest of the body will not come. */
  abandon: () => void;
  /** Never rejects. A stream's first fault settles it before the end. */
  verdict: Promise<AnswerVerdict>;
}

async function faultIn(route: Route, response: Response): Promise<AnswerVerdict> {
  if (!responseFor(route, response.status) && !response.ok) {
    return response.status === 304 ? {} : { fault: "The contract declares no such status" };
  }
  try {
    const { data } = await readResult({ route, response, validate: true, signal: null });
    if (isEvents(data) && Symbol.asyncIterator in data) for await (const _ of data);
  } catch (error) {
    if (error instanceof ContractViolationError) return { fault: listIssues(error.issues.slice(0, 10)) };
  }
  return {};
}

/** A route as if the media type that an answer came in were the only one of its response. */
function answeredAs(route: Route, status: number, contentType: string | null): Route {
  const declared = responseFor(route, status);
  if (!declared?.alternatives) return route;
  const { alternatives: _, ...variant } = variantSent(declared, "response", contentType);
  return { ...route, responses: { ...route.responses, [status]: { ...variant, headers: declared.headers } } };
}

export function checkAnswer(
  called: Route,
  { status, headers }: { status: number; headers: Headers },
  hasBody: boolean,
): AnswerCheck {
  const route = answeredAs(called, status, headers.get("content-type"));
  const declared = responseFor(route, status);
  // Only a stream is judged piece by piece. Any other body is held whole.
  const limit = declared && isStream(declared) ? Infinity : MAX_CHECKED_MIB * 2 ** 20;
  const copy = new PassThrough();
  const decoded = decodeContent(copy, headers.get("content-encoding"))[Symbol.asyncIterator]();
  let size = 0;
  let obstacle: string | undefined;
  let isAbandoned = false;

  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const next = await decoded.next().catch((error: unknown) => {
      obstacle = `Its body cannot be decoded: ${messageOf(error)}`;
      throw error;
    });
    if (next.done) return controller.close();
    size += next.value.length;
    if (size <= limit) return controller.enqueue(next.value);
    obstacle = `Its body is larger than ${MAX_CHECKED_MIB} MiB`;
    controller.error(new RangeError(obstacle));
  }

  async function judge(): Promise<AnswerVerdict> {
    const body = hasBody ? new ReadableStream({ pull }, { highWaterMark: 0 }) : null;
    const verdict = await faultIn(route, new Response(body, { status, headers }));
    const reason = isAbandoned || verdict.fault ? undefined : obstacle;
    copy.destroy();
    return reason ? { obstacle: reason } : verdict;
  }

  return {
    write(chunk) {
      if (copy.writable) copy.write(chunk);
    },
    end() {
      if (copy.writable) copy.end();
    },
    abandon() {
      isAbandoned = true;
      copy.destroy();
    },
    verdict: judge(),
  };
}
