import { once } from "node:events";
import { describe, expect, onTestFinished, test } from "vitest";
import { startMockServer } from "../../src/node.js";
import { createHandler } from "../../src/server.js";
import { open, serve } from "../server/socket/support.js";
import { openText, serveSockets, TEXT } from "./support.js";

/** Closes from a timer, where a throw would end the process. */
const closingLater =
  (...given) =>
  async ({ socket }) => {
    setTimeout(() => socket.close(...given));
    await socket.closed;
  };

const closers = {
  async "a handler"(...given) {
    const { address } = await serve(createHandler(TEXT, { "WS:/": closingLater(...given) }));
    return (await open(address)).closed;
  },
  async "a stub"(...given) {
    const server = await startMockServer(TEXT, { port: 0 });
    onTestFinished(server.close);
    server.stub("WS:/", closingLater(...given));
    return (await open(new URL(server.url).host)).closed;
  },
  async "the client"(...given) {
    const host = await serveSockets();
    (await openText(host)).close(...given);
    const [code, reason] = await once(host.peers[0].socket, "close");
    return { code, reason: `${reason}` };
  },
};

describe.each(Object.entries(closers))("%s", (_, closeWith) => {
  test.each([
    ...[1000, 1001, 1003, 1007, 1014, 3000, 4999].map((code) => [code, code]),
    ...[undefined, null, 1005].map((code) => [code, 1000]),
    ...[1004, 1006, 1015, 2999, 5000, 0, 4000.5, Number.NaN].map((code) => [code, 1011]),
  ])("closes for %s with %i", async (given, code) => {
    expect(await closeWith(given, "why")).toEqual({ code, reason: "why" });
  });

  test.each([
    ["a Buffer, as ws gives it", Buffer.from("gone"), "gone"],
    ["null", null, ""],
    ["too long", "é".repeat(100), "é".repeat(61)],
  ])("closes with a reason that is %s", async (_, given, reason) => {
    expect(await closeWith(4000, given)).toEqual({ code: 4000, reason });
  });
});
