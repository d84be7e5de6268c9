import { createServer } from "node:http";
import express from "express";
import Koa from "koa";
import { expectError, expectType } from "tsd";
import {
  attachSockets,
  type Contract,
  loadContract,
  startMockServer,
  toKoaMiddleware,
  toNodeListener,
} from "../src/node.js";
import { createHandler } from "../src/server.js";

const contract = { "GET:/users/:id": { params: { id: "number" }, payload_shape: { name: "string" } } } as const;
const handler = createHandler(contract, { "GET:/users/:id": () => ({ payload: { name: "Ada" } }) });

expectType<Promise<Contract>>(loadContract());
expectType<Promise<typeof contract>>(loadContract<typeof contract>(new URL("file:///api.json")));

express().use(toNodeListener(handler));
new Koa().use(toKoaMiddleware(handler));
expectError(toNodeListener(contract));

attachSockets(createServer(toNodeListener(handler)), handler);
expectError(attachSockets(express(), handler));

const server = await startMockServer(contract, { port: 0 });
expectType<string>(server.url);
expectType<number[]>(server.requests("GET:/users/:id").map(({ params }) => params.id));
expectError(server.stub("GET:/users/:id", { name: 1 }));
