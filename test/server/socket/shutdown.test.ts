import { once } from "node:events";
import { connect } from "node:net";
import fastify from "fastify";
import { expect, onTestFinished, test, vi } from "vitest";
import { toFastifyPlugin } from "../../../src/fastify.js";
import { attachSockets } from "../../../src/node.js";
import { createHandler } from "../../../src/server.js";
import { canGenerateCode } from "../../support/code-generation.js";
import { addressOf, listen, open, refusal, serve } from "./support.js";

const contract = {
  "WS:/": { server_messages: "string" },
  "GET:/feed": { payload_type: "text/event-stream", payload_shape: "number" },
};

function setUp(options) {
  const onSocket = vi.fn(({ socket }) => socket.closed);
  async function* feed({ signal }) {
    yield 1;
    await once(signal, "abort");
  }
  return { onSocket, handler: createHandler(contract, { "WS:/": onSocket, "GET:/feed": feed }, options) };
}

const closing = (server) => new Promise((resolve) => server.close(resolve));

test.each(["at once", "by a handler that is attached later"])(
  "an upgrade on a connection from before close is refused %s",
  async (when) => {
    const { handler, onSocket } = setUp();
    const { server, address } = await serve(handler, { prefix: when === "at once" ? "" : "/other" });
    const stream = connect(server.address().port, "127.0.0.1");
    await once(server, "connection");
    const closed = closing(server);
    if (when !== "at once") attachSockets(server, handler);
    expect(await refusal(address, { createConnection: () => stream })).toEqual({
      status: 503,
      body: "The server is shutting down",
    });
    expect(await closed).toBeUndefined();
    expect(onSocket).not.toHaveBeenCalled();
  },
);

test("an upgrade that is in middleware at close never opens", async () => {
  let closed;
  async function closeFirst(request, next) {
    closed = closing(server);
    return next(request);
  }
  const { handler, onSocket } = setUp({ middleware: [closeFirst] });
  const { server, address } = await serve(handler);
  await expect(open(address)).rejects.toThrow("socket hang up");
  expect(await closed).toBeUndefined();
  expect(onSocket).not.toHaveBeenCalled();
});

test("a server that listens again takes upgrades again", async () => {
  const { server } = await serve(setUp().handler);
  await closing(server);
  const { peer } = await open(await listen(server));
  expect(peer.readyState).toBe(peer.OPEN);
});

test.runIf(canGenerateCode)("Fastify closes streams and sockets under forceCloseConnections", async () => {
  const { handler } = setUp();
  const app = fastify({ forceCloseConnections: true }).register(toFastifyPlugin(handler));
  onTestFinished(() => app.close());
  attachSockets(app.server, handler);
  await app.listen({ port: 0, host: "127.0.0.1" });
  const { closed } = await open(addressOf(app.server));
  const feed = await fetch(`http://${addressOf(app.server)}/feed`);
  await app.close();
  expect(await closed).toMatchObject({ code: 1001 });
  await expect(feed.text()).rejects.toThrow("terminated");
});
