import { once } from "node:events";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { WebSocket } from "ws";
import { relayTo } from "../support/relay.js";
import { openText, readAll, serveSockets } from "./support.js";

const INTERVAL = 30_000;
const SILENT = { code: 1006, reason: "The server went silent" };

/** Sees no pings, as in a browser. */
class Blind extends WebSocket {
  on(name, listener) {
    return name === "upgrade" ? this : super.on(name, listener);
  }
}

/** Only the pulse runs on the fake clock. */
async function setUp(input, onConnection, options) {
  const host = await serveSockets(onConnection, options);
  const relay = await relayTo(host.server.address().port);
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => vi.useRealTimers());
  const room = await openText(relay, input);
  const tick = (count = 1) => vi.advanceTimersByTime(count * INTERVAL);
  return { relay, room, tick, peer: host.peers[0], peers: host.peers, next: room[Symbol.asyncIterator]().next };
}

describe("a silent network", () => {
  test("is found under ws with reconnect alone, and what is sent next arrives", async () => {
    const onDisconnect = vi.fn();
    const { relay, room, tick, peers } = await setUp({ reconnect: { delay: 1, onDisconnect } });
    relay.silence();
    tick();
    expect(room.state).toBe("open");
    tick();
    expect(room.state).toBe("reconnecting");
    expect(onDisconnect.mock.calls).toEqual([[SILENT]]);
    room.send("held");
    relay.mend();
    await vi.waitUntil(() => peers[1]?.heard.length, 30_000);
    expect(peers[1].heard).toEqual(['"held"']);
    expect(onDisconnect).toHaveBeenCalledOnce();
  });

  test.each([
    ["pingInterval under ws", { pingInterval: INTERVAL }],
    ["pingInterval without pings", { pingInterval: INTERVAL, WebSocket: Blind }],
    ["pingMessage without pings", { pingMessage: "ping", WebSocket: Blind }],
  ])("ends the loop with %s", async (_, input) => {
    const { relay, room, tick } = await setUp(input);
    relay.silence();
    tick(2);
    await expect(readAll(room)).rejects.toMatchObject({ name: "SocketClosedError", ...SILENT });
    expect(vi.getTimerCount()).toBe(0);
  });

  test("does not hold up closed", async () => {
    const { relay, room, tick } = await setUp({ reconnect: true });
    relay.silence();
    room.close();
    tick(2);
    expect(await room.closed).toEqual(SILENT);
  });

  test("does not hold up a later try", async () => {
    const relay = await relayTo((await serveSockets()).server.address().port);
    const room = await openText(relay, { pingInterval: 20, reconnect: { delay: 1, limit: 2 } });
    relay.silence();
    await expect(readAll(room)).rejects.toMatchObject({ name: "TimeoutError" });
  });
});

describe("a connection stays", () => {
  test("while its pings are answered", async () => {
    const { room, tick, peer } = await setUp({ reconnect: true });
    for (let round = 0; round < 3; round++) {
      tick();
      await once(peer.socket, "ping");
      // A control frame again, whose answer shows that the pong before it has been read.
      peer.socket.ping();
      await once(peer.socket, "pong");
    }
    expect(room.state).toBe("open");
  });

  test("while pingMessage is answered", async () => {
    const answer = (socket) => socket.on("message", () => socket.send('"pong"'));
    const { room, tick, peer, next } = await setUp({ pingMessage: "ping", WebSocket: Blind }, answer);
    for (let round = 0; round < 3; round++) {
      tick();
      expect((await next()).value).toBe("pong");
    }
    expect([room.state, peer.heard]).toEqual(["open", Array(3).fill('"ping"')]);
  });

  test("while a long message is still coming", async () => {
    let wire;
    class Watched extends WebSocket {
      constructor(url) {
        super(url);
        this.once("upgrade", ({ socket }) => {
          wire = socket;
        });
      }
    }
    const { room, tick, peer } = await setUp({ reconnect: true, WebSocket: Watched }, undefined, { autoPong: false });
    for (let round = 0; round < 3; round++) {
      tick();
      peer.socket.send("part", { fin: false });
      await once(wire, "data");
    }
    expect(room.state).toBe("open");
  });

  test("while a full inbox keeps it from being read", async () => {
    const pause = vi.spyOn(WebSocket.prototype, "pause");
    const { room, tick } = await setUp({ reconnect: true, maxBufferedSize: 1 }, (socket) => socket.send('"a"'));
    await vi.waitUntil(() => pause.mock.calls.length, 30_000);
    pause.mockRestore();
    tick(5);
    expect(room.state).toBe("open");
  });

  test.each([
    ["no option", {}],
    ["pingInterval: 0", { reconnect: true, pingInterval: 0 }],
    ["reconnect alone, where pings can't be seen", { reconnect: true, WebSocket: Blind }],
  ])("in silence with %s", async (_, input) => {
    const { room, tick } = await setUp(input);
    tick(5);
    expect(room.state).toBe("open");
  });
});

test.each([-1, Number.NaN, Infinity, "5"])("pingInterval: %s is refused", async (pingInterval) => {
  await expect(openText(await serveSockets(), { pingInterval })).rejects.toThrow("pingInterval is a number");
});
