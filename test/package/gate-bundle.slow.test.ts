import { expect, test } from "vitest";
import { bundle } from "./bundler.js";

/** Text that only the gate has: its `input`, its reading of a Node stream, and its judging of an answer. */
const MARKS = ["The gate has not seen", "_readableState", "a web page"];

async function marksIn(names, from) {
  const code = await bundle(names, { from, platform: "node" });
  return MARKS.filter((mark) => code.includes(mark));
}

test("only those who import createGate bundle the gate", async () => {
  expect(await marksIn("createGate", "payloadof/server")).toEqual(MARKS);
  expect(await marksIn("createHandler", "payloadof/server")).toEqual([]);
  expect(await marksIn("toNodeListener, toKoaMiddleware", "payloadof/node")).toEqual([]);
  expect(await marksIn("toFastifyPlugin", "payloadof/fastify")).toEqual([]);
});
