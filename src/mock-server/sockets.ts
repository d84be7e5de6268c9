// What a mock does with a WebSocket whose request has passed the route's checks.

import { sleep } from "../http/abort.js";
import { CLOSE_CODES } from "../http/close.js";
import { jsonOf } from "../http/json-view.js";
import { isBinary } from "../http/message.js";
import { listIssues } from "../model/contract-error.js";
import { admits, type Shape } from "../model/shape.js";
import { isResponse } from "../server/exchange/incoming.js";
import { type Reply, type Service, serverFailure } from "../server/service.js";
import type { ServerSocket } from "../server/socket/types.js";
import { ACCEPTED_STATUS, type Accepted } from "../server/socket/upgrade.js";
import { writeResponse } from "../server/write/response.js";
import { validatorOfShape } from "../validator/validator.js";
import { mockEvents, requestIdentity, seedFor } from "./generate.js";
import type { MockSettings } from "./generated-answer.js";
import type { Logged } from "./request-log.js";
import { MAX_LISTED_ISSUES, respond, type Switch } from "./respond.js";
import type { Stub } from "./stubs.js";

/** What tests and the inspector have set for one request. */
export interface Script {
  stub: Stub | undefined;
  switched: Switch | undefined;
}

const CODES_OF_FAULTS = [CLOSE_CODES.unreadable, CLOSE_CODES.misfit, CLOSE_CODES.tooLarge];

function breachOf(shape: Shape, message: unknown): string | undefined {
  if (isBinary(message)) return admits(shape, "file") ? undefined : " it is a file";
  const result = validatorOfShape(shape, "allow").validate(jsonOf("message", message, shape));
  return result.ok ? undefined : `\n${listIssues(result.issues.slice(0, MAX_LISTED_ISSUES))}`;
}

function converse(
  settings: MockSettings,
  { route }: Accepted,
  { stub, switched }: Script,
  incoming: Logged,
): Accepted["respond"] {
  const { server } = route.messages;
  const delay = switched?.delay ?? settings.delay;
  function report(message: string): void {
    incoming.entry?.faults.push(message);
    settings.warn(message);
  }

  /** A stub's message is sent even against the contract, and only its first breach is reported, as there may be no last. */
  function watched(socket: ServerSocket): ServerSocket {
    let hasBreached = false;
    let isOwnClose = false;
    socket.closed.then(({ code, reason }) => {
      if (!isOwnClose && CODES_OF_FAULTS.includes(code)) report(`${route.key} closed with ${code}: ${reason}`);
    });
    return {
      ...socket,
      send(message) {
        const breach = stub && !hasBreached && breachOf(server, message);
        if (breach) report(`The stub of ${route.key} breaks the contract:${breach}`);
        hasBreached ||= !!breach;
        socket.send(message);
      },
      close(code, reason) {
        isOwnClose = true;
        socket.close(code, reason);
      },
    };
  }

  function messagesFor(params: unknown): unknown[] {
    if (stub?.answer !== undefined) return [stub.answer].flat();
    if (server.kind === "absent") return [];
    return mockEvents(route, { shape: server }, seedFor(settings.seed, requestIdentity(route, incoming)), params);
  }

  return async (input) => {
    const socket = watched(input.socket);
    if (typeof stub?.answer === "function") return stub.answer(Object.assign(input, { socket }));
    for (const message of messagesFor(input.params)) {
      if (delay) await sleep(delay, input.signal);
      socket.send(message);
    }
    // Reading on keeps the socket open, and has each message checked.
    for await (const _ of socket);
  };
}

/** Stands between a service's acceptance of an upgrade and the adapter, since a script may still refuse it. */
export function withMockSockets(
  service: Service,
  settings: MockSettings,
  scriptFor: (accepted: Accepted, incoming: Logged) => Script,
): Service {
  async function answer(accepted: Accepted, incoming: Logged): Promise<Reply> {
    const { route, call, report } = accepted;
    const script = scriptFor(accepted, incoming);
    const { stub, switched } = script;
    if (switched?.status ?? stub?.status) {
      const refusal = await respond(settings, route, stub, call.input, incoming, switched);
      const hooks = { onError: report, onLeave: call.leave, keepAlive: settings.keepAlive };
      return isResponse(refusal) ? refusal : writeResponse(route, refusal, "strip", hooks);
    }
    if (incoming.entry) Object.assign(incoming.entry, { status: route.status, source: stub ? "stub" : "generated" });
    incoming.upgrade?.({ ...accepted, scrutiny: "none", respond: converse(settings, accepted, script, incoming) });
    return { status: ACCEPTED_STATUS };
  }

  return {
    ...service,
    async serve(incoming, host) {
      if (!incoming.upgrade) return service.serve(incoming, host);
      let accepted: Accepted | undefined;
      const upgrade = (given: Accepted): void => {
        accepted = given;
      };
      const reply = await service.serve({ ...incoming, upgrade }, host);
      if (!accepted) return reply;
      const { report } = accepted;
      return answer(accepted, incoming).catch((error: unknown) => {
        report(error);
        return serverFailure();
      });
    },
  };
}
