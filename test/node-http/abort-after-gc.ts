// Runs under --expose-gc, and prints for each host whether a waiting handler heard that its caller had left.
import { EventEmitter, once } from "node:events";
import { request as httpRequest } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { createHandler } from "../../src/server.js";
import { hosts } from "../server/hosts.js";

// A wrapping function sees the path that it is mounted under.
const contract = { "POST:/": { body: "number", status: 204 }, "POST:/api": { body: "number", status: 204 } };
const init = { method: "POST", headers: { "content-type": "application/json" } };
const changing = (request, next) => next(new Request(request));
const ways = {
  "no middleware": (handlers) => createHandler(contract, handlers),
  "a changed request": (handlers) => createHandler(contract, handlers, { middleware: [changing, changing] }),
  "a wrapping function": (handlers) => (request) => createHandler(contract, handlers)(request),
};

/** Each starts a call, and returns a function that cleans up. */
const callers = Object.entries(hosts).map(([host, start]) => [
  host,
  async (handler, signal) => {
    const { url, close } = await start(handler);
    httpRequest(url, { ...init, signal })
      .on("error", () => {})
      .end("1");
    return close;
  },
]);
// First, since Hono replaces the global `Request`.
callers.unshift([
  "no host",
  (handler, signal) => {
    handler(new Request("http://localhost/", { ...init, signal, body: "1" }));
    return () => {};
  },
]);

const outcomes = {};
for (const [host, call] of callers) {
  for (const [way, handlerFor] of Object.entries(ways)) {
    const news = new EventEmitter();
    async function wait({ signal }) {
      news.emit("waiting");
      await once(signal, "abort");
      news.emit("aborted", "aborted");
      return {};
    }
    const caller = new AbortController();
    const [close] = await Promise.all([
      call(handlerFor({ "POST:/": wait, "POST:/api": wait }), caller.signal),
      once(news, "waiting"),
    ]);
    for (let round = 0; round < 2; round++) await sleep(1).then(() => gc());
    const heard = once(news, "aborted");
    caller.abort();
    [outcomes[`${host}, ${way}`]] = await Promise.race([heard, sleep(3000, ["missed"])]);
    await close();
  }
}
process.stdout.write(JSON.stringify(outcomes), () => process.exit());
