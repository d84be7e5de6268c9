import fastify from "fastify";
import { expectError } from "tsd";
import { toFastifyPlugin } from "../src/fastify.js";
import { createHandler } from "../src/server.js";

const contract = { "GET:/ping": { payload_shape: "bool" } } as const;
const handler = createHandler(contract, { "GET:/ping": () => ({ payload: true }) });

fastify().register(toFastifyPlugin(handler), { prefix: "/api" });
expectError(toFastifyPlugin(contract));
