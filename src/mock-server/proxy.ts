import { ContractViolationError } from "../client/errors.js";
import { readResult } from "../client/read-result.js";
import { discard } from "../http/abort.js";
import { createRouter } from "../http/router.js";
import { listIssues } from "../model/contract-error.js";
import { isStream } from "../model/media.js";
import { withoutLastSlash } from "../model/path.js";
import { type Route, responseFor } from "../model/route.js";
import { type Incoming, incomingOf } from "../server/incoming.js";
import { Problem } from "../server/problem.js";
import type { Reply, Service } from "../server/service.js";
import { isEvents } from "../server/write-stream.js";
import type { Stubs } from "./stubs.js";

const MAX_FORWARDED_BYTES = 64 * 2 ** 20;
/** These describe one hop, or an encoding that `fetch` has undone. CORS is ours to answer. */
const NOT_FORWARDED =
  /^(connection|keep-alive|proxy-.*|te|trailer|transfer-encoding|upgrade|host|expect|content-length|accept-encoding|access-control-.*)$/;

interface Proxying {
  target: URL;
  routes: Route[];
  stubs: Stubs;
  warn: (message: string) => void;
}

function forwardable(headers: Headers): Headers {
  const perHop = (headers.get("connection") ?? "").toLowerCase().split(/\s*,\s*/);
  return new Headers([...headers].filter(([name]) => !NOT_FORWARDED.test(name) && !perHop.includes(name)));
}

/** How an answer breaks the contract, if it does. It reads the answer to its end. */
async function faultIn(route: Route, response: Response): Promise<string | undefined> {
  if (!responseFor(route, response.status) && !response.ok) {
    discard(response.body);
    return response.status === 304 ? undefined : "The contract declares no such status";
  }
  try {
    const { data } = await readResult({ route, response, validate: true, signal: null });
    if (isEvents(data) && Symbol.asyncIterator in data) for await (const _ of data);
  } catch (error) {
    if (error instanceof ContractViolationError) return listIssues(error.issues.slice(0, 10));
  }
  return undefined;
}

/** Like `tee`, but the copy ends with the original, so that a caller who leaves closes the back end's stream. */
function copyOfStream(
  source: ReadableStream<Uint8Array>,
): [ReadableStream<Uint8Array>, copy: ReadableStream<Uint8Array>] {
  const reader = source.getReader();
  const copy = new TransformStream<Uint8Array, Uint8Array>();
  const writer = copy.writable.getWriter();
  const ignore = (): void => {};
  reader.closed.then(ignore, () => writer.abort().catch(ignore));
  const passed = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { value } = await reader.read();
      (value ? writer.write(value) : writer.close()).catch(ignore);
      if (value) controller.enqueue(value);
      else controller.close();
    },
    cancel() {
      writer.abort().catch(ignore);
      return reader.cancel();
    },
  });
  return [passed, copy.readable];
}

/** Forwards to one origin, and falls back on the mocks for a route that it lacks. */
export function withProxy(mocks: Service, { target, routes, stubs, warn }: Proxying): Service {
  const router = createRouter(routes);
  const base = target.origin + withoutLastSlash(target.pathname);

  async function forward(incoming: Incoming, route: Route | undefined, host: unknown): Promise<Reply> {
    const { method, path, query } = incoming;
    const body = method === "GET" || method === "HEAD" ? undefined : await incoming.bytes(MAX_FORWARDED_BYTES);
    const request = incoming.request();
    // Text is joined, never resolved, so no path can name another host. Nor is a redirect followed to one.
    const init = {
      method,
      headers: forwardable(request.headers),
      body,
      redirect: "manual",
      signal: request.signal,
    } as const;
    const upstream = await fetch(base + path + (query && `?${query}`), init);
    const { status } = upstream;
    const headers = forwardable(upstream.headers);
    headers.delete("content-encoding");
    const declared = route && responseFor(route, status);
    const report = (fault: string | undefined): void => {
      if (fault) warn(`${method} ${path} answered ${status} against the contract:\n${fault}`);
    };
    if (!route) return new Response(upstream.body, { status, headers });
    if (declared && isStream(declared) && upstream.body) {
      const [passed, copy] = copyOfStream(upstream.body);
      faultIn(route, new Response(copy, { status, headers })).then(report);
      return new Response(passed, { status, headers });
    }
    const bytes = upstream.body && (await upstream.blob());
    const fault = await faultIn(
      { ...route, method: method === "HEAD" ? method : route.method },
      new Response(bytes, { status, headers }),
    );
    // A 404 that the route declares, and that fits, says that the thing is missing and not the route.
    const isDeclared = declared && !fault && (declared.shape.kind !== "absent" || !bytes?.size);
    if (status === 501 || (status === 404 && !isDeclared))
      return mocks.serve({ ...incomingOf(request), path, query }, host);
    report(fault);
    return new Response(bytes, { status, headers });
  }

  return {
    knows: () => true,
    async serve(incoming, host) {
      const found = router(incoming.method, incoming.path);
      const route = Array.isArray(found) ? undefined : found.route;
      if (route && stubs.find(route, incoming.path, incoming)) return mocks.serve(incoming, host);
      return forward(incoming, route, host).catch((error: unknown) =>
        (error instanceof Problem
          ? error
          : new Problem(502, `The back end at ${target.origin} did not answer`)
        ).toResponse(),
      );
    },
  };
}
