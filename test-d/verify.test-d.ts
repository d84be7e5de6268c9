import { Hono } from "hono";
import { expectError, expectType } from "tsd";
import { createHandler } from "../src/server.js";
import { type Finding, type VerifyReport, verify } from "../src/verify.js";

const contract = { "GET:/users/:id": { status: 204 } } as const;
const handler = createHandler(contract, { "GET:/users/:id": () => ({}) });

const report = await verify(contract, { fetch: handler, deep: true, skip: ["leak"], params: { id: [7, "a"] } });
expectType<VerifyReport>(report);
expectType<Finding[]>(report.findings);
expectType<Promise<VerifyReport>>(verify(contract, { fetch: new Hono().fetch, headers: new Headers() }));
expectType<Promise<VerifyReport>>(verify(contract, { baseUrl: new URL("http://localhost") }));

expectError(verify(contract, { fetch: handler, skip: ["laek"] }));
expectError(verify(contract, { fetch: handler, maxRequests: "10" }));
expectError(verify(contract));
