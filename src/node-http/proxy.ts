import type { IncomingMessage } from "node:http";
import { sleep } from "../http/abort.js";
import { stopsAtProxy } from "../http/hop-headers.js";
import { createRouter, type Match } from "../http/router.js";
import { Hider } from "../http/secrets/hider.js";
import type { Secrecy } from "../http/secrets/secrecy.js";
import type { Switches } from "../mock-server/mocker.js";
import { type LogEntry, type Logged, partsOf } from "../mock-server/request-log.js";
import type { Stubs } from "../mock-server/stubs.js";
import { hasNoBody, isStatus, type Route, responseFor } from "../model/route.js";
import type { Incoming } from "../server/exchange/incoming.js";
import { isProblem, Problem } from "../server/exchange/problem.js";
import { variantReader } from "../server/read/variant-reader.js";
import type { Reply, Service } from "../server/service.js";
import { requestTo } from "./back-end.js";
import { type AnswerCheck, type AnswerVerdict, checkAnswer } from "./check-answer.js";
import { showRequest } from "./inspector/show-entry.js";

const MAX_FORWARDED_BYTES = 64 * 2 ** 20;

interface Proxying {
  target: URL;
  routes: Route[];
  stubs: Stubs;
  switches: Switches;
  warn: (message: string) => void;
  secrecy: () => Secrecy;
}

/** The mock server answers CORS itself, so those headers are not forwarded either way. */
function forwardable(headers: Headers): Headers {
  const connection = headers.get("connection");
  return new Headers(
    [...headers].filter(([name]) => !stopsAtProxy(name, connection) && !name.startsWith("access-control-")),
  );
}

function headOf(answer: IncomingMessage): { status: number; statusText: string; headers: Headers } {
  const headers = new Headers();
  for (const [name, values = []] of Object.entries(answer.headersDistinct)) {
    for (const value of values) headers.append(name, value);
  }
  return { status: answer.statusCode ?? 502, statusText: answer.statusMessage ?? "", headers: forwardable(headers) };
}

async function askBackEnd(target: URL, incoming: Incoming): Promise<IncomingMessage> {
  const { method, query } = incoming;
  const body = await incoming.bytes(MAX_FORWARDED_BYTES);
  const request = incoming.request();
  const headers = Object.fromEntries(forwardable(request.headers));
  if (body.length) headers["content-length"] = `${body.length}`;
  const path = incoming.path + (query && `?${query}`);
  return new Promise((resolve, reject) => {
    const outgoing = requestTo(target, path, { method, headers, signal: request.signal });
    outgoing.on("response", resolve).on("error", reject).end(body);
  });
}

/** Passes the bytes on as they come. The end waits for the verdict, so a caller who has the answer has the report. */
function relay(answer: IncomingMessage, check: AnswerCheck | undefined): ReadableStream<Uint8Array> {
  const chunks: AsyncIterator<Uint8Array> = answer[Symbol.asyncIterator]();
  let bytesLeft = Number(answer.headers["content-length"] ?? Infinity);
  return new ReadableStream({
    // Node holds headers back until the first write, which a quiet stream would never make.
    start: (controller) => (bytesLeft ? controller.enqueue(new Uint8Array()) : undefined),
    async pull(controller) {
      const next = await chunks.next().catch((error: unknown) => {
        check?.abandon();
        throw error;
      });
      if (!next.done) {
        check?.write(next.value);
        bytesLeft -= next.value.length;
      }
      if (next.done || !bytesLeft) {
        check?.end();
        await check?.verdict;
      }
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
    cancel() {
      check?.abandon();
      answer.destroy();
    },
  });
}

/** A request goes to the back end whether it fits or not. The log says which. */
async function noteRequest(entry: LogEntry, { route, params }: Match<Route>, incoming: Incoming): Promise<void> {
  entry.route = route.key;
  await incoming.bytes(MAX_FORWARDED_BYTES);
  try {
    entry.parts = partsOf(await variantReader(route)(incoming, params));
  } catch (error) {
    if (isProblem(error)) entry.issues = error.issues;
  }
}

/** Forwards to one origin, and falls back on the mocks for a route that it lacks. */
export function withProxy(mocks: Service, { target, routes, stubs, switches, warn, secrecy }: Proxying): Service {
  const router = createRouter(routes);

  /** `report` may quote an answer, and that may echo any secret of the request. */
  function warnOf({ method, path, upgrade, entry }: Logged, outcome: string, report = ""): void {
    const hider = new Hider(secrecy());
    if (entry) showRequest(entry, hider);
    warn(`${upgrade ? "WS" : method} ${hider.url(path)} ${outcome}${hider.report(report)}`);
  }

  async function forward(incoming: Logged, match: Match<Route> | undefined, host: unknown): Promise<Reply> {
    const { method, entry } = incoming;
    const route = match?.route;
    if (entry) entry.source = "proxy";
    if (entry && match) await noteRequest(entry, match, incoming);
    const answer = await askBackEnd(target, incoming);
    const head = headOf(answer);
    const { status } = head;
    if (!isStatus(status)) {
      answer.destroy();
      throw new Problem(502, `The back end at ${target.origin} answered ${status}, which is no HTTP status`);
    }
    const hasBody = !hasNoBody(method, status);
    const check = route && checkAnswer(method === "HEAD" ? { ...route, method } : route, head, hasBody);
    if (!hasBody) answer.resume();
    const response = new Response(hasBody ? relay(answer, check) : null, head);
    if (!route || !check) return response;
    const wait = (): Promise<void> | undefined => {
      const delay = switches.get(route.key)?.delay;
      return delay ? sleep(delay, null) : undefined;
    };

    function report({ fault, obstacle }: AnswerVerdict): void {
      if (fault) entry?.faults.push(`The answer breaks the contract:\n${fault}`);
      if (fault) warnOf(incoming, `answered ${status} against the contract:\n`, fault);
      if (obstacle) warnOf(incoming, `answered ${status}, and was passed on unchecked:\n`, obstacle);
    }
    if (status !== 404 && status !== 501) {
      check.verdict.then(report);
      if (!hasBody) await check.verdict;
      await wait();
      return response;
    }

    const bytes = await response.arrayBuffer();
    const verdict = await check.verdict;
    const declared = status === 404 && responseFor(route, status);
    // A 404 that the route declares, and that fits, says that the thing is missing and not the route.
    const fits = declared && !verdict.fault && (declared.shape.kind !== "absent" || !bytes.byteLength);
    if (!fits) {
      if (entry) entry.source = "generated";
      return mocks.serve(incoming, host);
    }
    report(verdict);
    await wait();
    return new Response(hasBody ? bytes : null, head);
  }

  function refuseUpgrade(incoming: Logged): Reply {
    const detail = `The proxy does not forward WebSockets: connect to ${target.origin} itself, or stub the route`;
    incoming.entry?.faults.push(detail);
    warnOf(incoming, `was refused. ${detail}`);
    return new Problem(501, detail).toResponse();
  }

  return {
    knows: () => true,
    knowsSocket: () => true,
    async serve(incoming, host) {
      const found = router(incoming.upgrade ? "WS" : incoming.method, incoming.path);
      const match = Array.isArray(found) ? undefined : found;
      const switched = match && switches.get(match.route.key);
      if (switched?.status || (match && stubs.find(match.route, incoming.path, incoming)))
        return mocks.serve(incoming, host);
      if (incoming.upgrade) return refuseUpgrade(incoming);
      return forward(incoming, match, host).catch((error: unknown) =>
        (isProblem(error) ? error : new Problem(502, `The back end at ${target.origin} did not answer`)).toResponse(),
      );
    },
  };
}
