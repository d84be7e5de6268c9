import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { createClient } from "../../src/client.js";
import { dropFirst, openText, readAll, sending, serveSockets } from "./support.js";

const urlsOf = ({ peers }) => peers.map(({ request }) => request.url);
const restartOnce = (socket, index) => sending([], index ? 1000 : 1012)(socket);
const heardBy = (host, index) => expect.poll(() => host.peers[index]?.heard.map(JSON.parse), { timeout: 30_000 });

describe("an async callback", () => {
  test.each(["onDisconnect", "onReconnect"])("%s that rejects is thrown by the loop", async (name) => {
    const error = new Error("no ticket");
    const reconnect = { delay: 1, [name]: () => sleep(1).then(() => Promise.reject(error)) };
    const room = await openText(await serveSockets(dropFirst), { reconnect });
    await expect(readAll(room)).rejects.toBe(error);
    expect(await room.closed).toMatchObject({ code: 1000 });
  });

  test("onDisconnect is done before the next try", async () => {
    const host = await serveSockets(restartOnce);
    const query = { ticket: 1 };
    const onDisconnect = () => sleep(30).then(() => query.ticket++);
    await readAll(await openText(host, { query, reconnect: { delay: 0, onDisconnect } }));
    expect(urlsOf(host)).toEqual(["/?ticket=1", "/?ticket=2"]);
  });

  test("onDisconnect is followed by no try if the socket closes meanwhile", async () => {
    const host = await serveSockets(dropFirst);
    const input = vi.fn(() => ({ reconnect: { delay: 0, onDisconnect: () => sleep(1).then(() => room.close()) } }));
    const room = await openText(host, input);
    expect(await readAll(room)).toEqual([]);
    await sleep(20);
    expect(input).toHaveBeenCalledOnce();
  });

  test("onReconnect sends and drains ahead of what was held, though that fills the buffer", async () => {
    const host = await serveSockets(dropFirst);
    let heardWhenDrained;
    function onDisconnect() {
      room.send("held");
      heardWhenDrained = room.drained().then(() => hasGreeted);
    }
    let hasGreeted = false;
    async function onReconnect() {
      await sleep(30);
      room.send("subscribe");
      await room.drained();
      hasGreeted = true;
    }
    const room = await openText(host, { maxBufferedSize: 10, reconnect: { delay: 1, onDisconnect, onReconnect } });
    await heardBy(host, 1).toEqual(["subscribe", "held"]);
    expect(await heardWhenDrained).toBe(true);
  });

  test("what was held outlasts a connection that breaks during onReconnect", async () => {
    const host = await serveSockets((socket, index) => index < 2 && sending([], 1012)(socket));
    const waits = [];
    const onDisconnect = () => room.send(`held ${waits.length}`);
    async function onReconnect() {
      if (!waits.length) return new Promise((resolve) => waits.push(resolve));
      waits[0]();
      await sleep(5);
      room.send("subscribe");
    }
    const room = await openText(host, { reconnect: { delay: 1, onDisconnect, onReconnect } });
    await heardBy(host, 2).toEqual(["subscribe", "held 0", "held 1"]);
  });
});

describe("an input function", () => {
  const reconnect = { delay: 1 };
  /** Gives a ticket at each call, but runs `second` at the second. */
  function tickets(second = () => {}, options = {}) {
    let calls = 0;
    return async () => {
      const ticket = ++calls;
      if (ticket === 2) await second();
      return { query: { ticket }, protocols: `t${ticket}`, reconnect, ...options };
    };
  }

  test("is called once for each try", async () => {
    const host = await serveSockets(restartOnce);
    const room = await openText(host, tickets());
    await readAll(room);
    expect([urlsOf(host), room.protocol]).toEqual([["/?ticket=1", "/?ticket=2"], "t2"]);
  });

  test("whose call fails on the network is tried again", async () => {
    const api = createClient(
      { "GET:/": { payload_shape: "string" } },
      { fetch: () => Promise.reject(new TypeError("fetch failed")) },
    );
    const host = await serveSockets(restartOnce);
    await readAll(
      await openText(
        host,
        tickets(() => api("GET:/")),
      ),
    );
    expect(urlsOf(host)).toEqual(["/?ticket=1", "/?ticket=3"]);
  });

  test("that never settles is tried again after the timeout", async () => {
    const host = await serveSockets(restartOnce);
    await readAll(
      await openText(
        host,
        tickets(() => new Promise(() => {}), { timeout: 1000 }),
      ),
    );
    expect(urlsOf(host)).toEqual(["/?ticket=1", "/?ticket=3"]);
  });

  test("that rejects otherwise fails connect, or later the loop", async () => {
    const host = await serveSockets(restartOnce);
    const refuse = () => Promise.reject(new Error("signed out"));
    await expect(openText(host, refuse)).rejects.toThrow("signed out");
    await expect(readAll(await openText(host, tickets(refuse)))).rejects.toThrow("signed out");
  });
});
