// Prints the heap of a mock server after a tenth of some distinct URLs, and after all of them.
import { startMockServer } from "../../dist/node.js";
import { load } from "../toolkit/load.mjs";
import { contract, requestAt } from "./api.mjs";

const total = Number(process.argv[2]);
const server = await startMockServer(contract, { port: 0, stateful: true });

async function heapAfter(from, to) {
  await load(
    Number(new URL(server.url).port),
    (index) => requestAt(from + index),
    200,
    (sent) => from + sent >= to,
  );
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

console.log(JSON.stringify({ early: await heapAfter(0, total / 10), late: await heapAfter(total / 10, total) }));
await server.close();
