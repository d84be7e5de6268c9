// The endpoints through which tests in another process stub a running server, under api-contract-node's path.

import { ContractError } from "../model/contract-error.js";
import { holdsBigint } from "../model/graph.js";
import { variantsOf } from "../model/media.js";
import { isRecord, readKey } from "../model/records.js";
import { type Route, responseFor } from "../model/route.js";
import { type Shape, unionOf } from "../model/shape.js";
import { createHandler } from "../server/create-handler.js";
import { malformed, Problem } from "../server/exchange/problem.js";
import { readJson } from "../server/read/text.js";
import { type Service, serviceOf } from "../server/service.js";
import { checkedHeaders, parseStubTarget, type Stub, type Stubs } from "./stubs.js";

const CONTROL_PATH = "/__api_contract_internal/";
const MAX_STUB_BYTES = 10 * 2 ** 20;

const contract = {
  "POST:/__api_contract_internal/mock_endpoint": {
    body: {
      httpMethod: "string",
      path: "string",
      "payload?": "unknown",
      "status?": "number:int:min{200}:max{599}",
      "headers?": { "[string]": "string|string[]" },
      "times?": "number:int:min{1}",
    },
    payload_shape: {},
  },
  "POST:/__api_contract_internal/reset": { payload_shape: {} },
} as const;

/** A command is read again once its route is known, since only the payload's shape tells which numbers are bigints. */
function exactPayload(shape: Shape, text: string): unknown {
  const fields = new Map([["payload", { key: "payload", shape, optional: true }]]);
  const command = readJson(text, { kind: "object", fields }, ["body"]);
  return isRecord(command) ? readKey(command, "payload") : undefined;
}

function shapeOfStub(route: Route, status: number | undefined): Shape | undefined {
  const item = status === undefined && route.messages?.server;
  if (item) return unionOf([{ kind: "array", item }, item]);
  const response = responseFor(route, status ?? route.status);
  return response && unionOf(variantsOf(response).map((variant) => variant.shape));
}

function headersOfCommand(headers: Stub["headers"]): Stub["headers"] {
  try {
    return checkedHeaders(headers);
  } catch (error) {
    return malformed(["body", "headers"], error instanceof Error ? error.message : `${error}`);
  }
}

export function withControl(service: Service, routes: Route[], stubs: Stubs, reset: () => void): Service {
  const handler = createHandler(
    contract,
    {
      "POST:/__api_contract_internal/mock_endpoint": async ({ body, request }) => {
        const { httpMethod, path, payload, status, headers, times = Infinity } = body;
        const target = parseStubTarget(routes, `${httpMethod}:${path}`);
        const route = routes.find(({ key }) => key === target.route);
        const shape = route && shapeOfStub(route, status);
        stubs.add(target, {
          answer: shape && holdsBigint(shape) ? exactPayload(shape, await request.text()) : payload,
          status,
          headers: headersOfCommand(headers),
          times,
          alwaysMerges: true,
        });
        return { payload: {} };
      },
      "POST:/__api_contract_internal/reset": () => {
        reset();
        return { payload: {} };
      },
    },
    {
      maxBodySize: MAX_STUB_BYTES,
      onError: (error) =>
        error instanceof ContractError ? new Problem(404, error.message).toResponse() : console.error(error),
    },
  );
  const control = serviceOf(handler);
  return {
    knows: (path) => control.knows(path) || service.knows(path),
    serve: (incoming, host) => (incoming.path.startsWith(CONTROL_PATH) ? control : service).serve(incoming, host),
  };
}
