import { createServer, IncomingMessage, type ServerResponse } from "node:http";
import { httpUrl } from "../http/http-url.js";
import { type Secrecy, secrecyOf } from "../http/secrets/secrecy.js";
import type { Mocker, MockerOptions } from "../mock-server/mocker.js";
import type { MockHandlerOptions, Stubbing } from "../mock-server/types.js";
import { prefixSegments, withoutLastSlash } from "../model/path.js";
import { remember } from "../model/records.js";
import { Problem } from "../server/exchange/problem.js";
import { handlerOf, type Service } from "../server/service.js";
import { listenOn, portOf } from "./address.js";
import { splitTarget } from "./incoming.js";
import { toNodeListener } from "./listener.js";
import { isOnLoopback, objectionToHost } from "./own-host.js";
import { attachService } from "./sockets/attach.js";

/**
 * Options of `startMockServer`.
 *
 * @example
 * const options: MockServerOptions = { port: 0, stateful: true };
 */
export interface MockServerOptions extends MockHandlerOptions {
  /** 0 takes any free one. Default: `API_CONTRACT_PORT`, or 4000. */
  port?: number | undefined;
  /** Default: `127.0.0.1`, which only this machine can reach. */
  host?: string | undefined;
  /** A real back end to forward to. Answers that break the contract are reported, and routes that it lacks are mocked. */
  proxy?: string | URL | undefined;
}

/**
 * A running mock server.
 *
 * @example
 * const server: MockServer<typeof contract> = await startMockServer(contract, { port: 0 });
 */
export interface MockServer<Contract> extends Stubbing<Contract> {
  /** With the prefix, and no last slash. */
  url: string;
  /** Stops listening, and ends the connections that are open. */
  close: () => Promise<void>;
}

/** What the `serve` command adds. */
interface Extras extends Pick<MockerOptions, "warn"> {
  /** Sees each request first, and returns true if it has answered. */
  intercept?: (request: IncomingMessage, response: ServerResponse) => boolean;
}

interface Launched extends Mocker, Pick<MockServer<unknown>, "url" | "close"> {
  inspectorPath: () => string;
  /** Of the contract that is being served. */
  secrecy: () => Secrecy;
}

const INSPECTOR_PATH = "/__mock";
/** For a contract that has a route at the usual path, as one with `/:slug` does. */
const SPARE_INSPECTOR_PATH = "/__api_contract_internal/inspector";

/** A proxy answers at the name of each origin that is spelt out. A pattern or a function names none. */
function hostNamesIn(cors: MockServerOptions["cors"] = []): string[] {
  const origins = ["origins" in cors ? cors.origins : cors].flat();
  return origins.flatMap((origin) => (typeof origin === "string" && origin !== "*" ? new URL(origin).hostname : []));
}

export async function launch(contract: object, options: MockServerOptions, extras: Extras = {}): Promise<Launched> {
  const { prefix = "", host = "127.0.0.1" } = options;
  const { intercept, warn = (message) => console.warn(message) } = extras;
  const port = portOf(options.port);
  const target = options.proxy === undefined ? undefined : httpUrl("proxy", options.proxy);
  if (target && prefix) throw new TypeError("proxy and prefix exclude each other: put the prefix in the proxy's URL");
  const cors = options.cors ?? (target && []);
  // Loaded here, so that a real server that imports `toNodeListener` never loads faker.
  const { commonOptionsIn, createMocker } = await import("../mock-server/mocker.js");
  const proxy = target && (await import("./proxy.js"));
  const wrap: MockerOptions["wrap"] =
    proxy &&
    ((mocks, routes, stubs, switches) => proxy.withProxy(mocks, { target, routes, stubs, switches, warn, secrecy }));
  const mocker = createMocker(contract, {
    ...commonOptionsIn(options),
    prefix,
    cors,
    warn,
    wrap,
    rawHeadersOf: (message) => (message instanceof IncomingMessage ? message.rawHeaders : []),
  });
  const secrecies = new WeakMap<object, Secrecy>();
  function secrecy(): Secrecy {
    const loaded = mocker.loaded();
    return secrecies.get(loaded) ?? remember(secrecies, loaded, secrecyOf({ ...loaded, prefix }));
  }
  const inspect = (await import("./inspector/inspector.js")).createInspector(mocker, host, secrecy);
  const inspectorPath = (): string => (mocker.loaded().knows(INSPECTOR_PATH) ? SPARE_INSPECTOR_PATH : INSPECTOR_PATH);
  function isForInspector({ url = "" }: IncomingMessage): boolean {
    if (!url.startsWith("/__")) return false;
    const [path] = splitTarget(url);
    return withoutLastSlash(path) === inspectorPath();
  }

  const ownNames = [host, ...hostNamesIn(cors)];
  let isOnNetwork = false;
  function objectionTo(hostHeader: string | null | undefined): string | undefined {
    // On a network, callers know this machine by names that we can't.
    if (!target || isOnNetwork) return undefined;
    return objectionToHost(hostHeader, ownNames, (name) => `--cors http://${name}`);
  }
  const service: Service = {
    ...mocker.service,
    async serve(incoming, ...hostArguments) {
      const objection = objectionTo(incoming.header("host"));
      if (!objection) return mocker.service.serve(incoming, ...hostArguments);
      warn(objection);
      return new Problem(403, objection).toResponse();
    },
  };

  const listener = toNodeListener(handlerOf(service));
  const server = createServer((request, response) => {
    // Before anything that would let another origin in.
    if (isForInspector(request)) return inspect(request, response);
    if (!cors && !request.headers.origin) response.setHeader("access-control-allow-origin", "*");
    if (objectionTo(request.headers.host) || !intercept?.(request, response)) listener(request, response);
  });
  attachService(server, service);
  const boundPort = await listenOn(server, port, host);
  isOnNetwork = !isOnLoopback(server);
  const isEveryInterface = host === "0.0.0.0" || host === "::";
  const hostInUrl = host.includes(":") ? `[${host}]` : host;
  const shown = isEveryInterface ? "localhost" : hostInUrl;
  const path = prefixSegments(prefix)
    .map((segment) => `/${segment}`)
    .join("");
  return {
    ...mocker,
    inspectorPath,
    secrecy,
    url: `http://${shown}:${boundPort}${path}`,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}

/**
 * Serves mocks of a contract over HTTP, as `payloadof serve` does.
 *
 * @example
 * const server = await startMockServer(contract, { port: 0 });
 * server.stub("GET:/users/7", { user: ada });
 * await fetch(`${server.url}/users/7`);
 * await server.close();
 */
export function startMockServer<const Contract extends object>(
  contract: Contract,
  options?: MockServerOptions,
): Promise<MockServer<Contract>>;
export async function startMockServer(contract: object, options: MockServerOptions = {}): Promise<unknown> {
  const { url, stub, requests, reset, close } = await launch(contract, options);
  return { url, stub, requests, reset, close };
}
