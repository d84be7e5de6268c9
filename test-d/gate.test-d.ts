import { expectAssignable, expectError, expectType } from "tsd";
import { toFastifyPlugin } from "../src/fastify.js";
import { toKoaMiddleware, toNodeListener } from "../src/node.js";
import { createGate, type Gate, type GateOptions, type Violation } from "../src/server.js";

const contract = {
  config: { security_schemes: { token: { type: "http", scheme: "bearer" } } },
  "GET:/pets/:id": { params: { id: "number:int" }, query: { "full?": "bool" }, status: 204 },
  "POST:/pets": { security: ["token"], body: { name: "string" }, status: 204 },
  "PUT:/notes": { body: { text: "string" }, body_alternatives: { "text/plain": "string" }, status: 204 },
  "WS:/chat": { client_messages: "string" },
} as const;
declare const request: object;

const gate = createGate(contract, { onViolation: (violation) => expectType<Violation>(violation) });
expectAssignable<Gate<typeof contract>>(gate);
expectType<{ id: number }>(gate.input("GET:/pets/:id", request).params);
expectType<{ full?: boolean }>(gate.input("GET:/pets/:id", request).query);
expectType<{ name: string }>(gate.input("POST:/pets", request).body);
expectError(gate.input("GET:/cats", request));
expectError(gate.input("WS:/chat", request));
expectError(gate.input("POST:/pets", request).fail);
expectError(gate.input("POST:/pets", request).auth);

const note = gate.input("PUT:/notes", request);
if (note.bodyType === "text/plain") expectType<string>(note.body);

const guarded = createGate(contract, { authenticate: { token: (token: string) => (token ? { name: token } : null) } });
expectType<{ name: string }>(guarded.input("POST:/pets", request).auth);
expectError(createGate(contract, { authenticate: {} }));
expectError(createGate(contract, { requests: "off" }));

declare const options: GateOptions;
expectType<number>(createGate(contract, options).input("GET:/pets/:id", request).params.id);
expectAssignable<{ params: object }>(createGate({} as Record<string, unknown>).input("GET:/any", request));

declare const worker: (request: Request, env: { key: string }) => Response | Promise<Response>;
expectType<(request: Request, env: { key: string }) => Promise<Response>>(gate.wrap(worker));

toKoaMiddleware(guarded);
toFastifyPlugin(guarded);
toNodeListener(guarded)({ httpVersion: "1.1" }, { headersSent: false }, () => {});
expectError(toNodeListener(gate)({ httpVersion: "1.1" }, { headersSent: false }));
