import { getEventListeners } from "node:events";
import { describe, expect, test, vi } from "vitest";
import { WebSocket } from "ws";
import { createClient } from "../../src/client.js";
import { createQueries } from "../../src/query.js";
import { BufferFullError, connect, SocketClosedError, TimeoutError, UpgradeError } from "../../src/socket.js";
import { dropFirst, readAll, refusing, sending, serveSockets } from "./support.js";

const contract = {
  "GET:/rooms": { payload_shape: "string[]" },
  "WS:/rooms/:id": {
    query: { "token?": "string" },
    client_messages: { "text?": "string", "at?": "datetime", "id?": "bigint" },
    server_messages: "Said|file",
  },
  config: { serializers: { Said: { $shape: { text: "string", "id?": "bigint" }, closed: true } } },
};
const ROOM = "WS:/rooms/:id";
const said = (text) => JSON.stringify({ text });
const join = ({ baseUrl }, input = {}) => connect(contract, ROOM, { baseUrl, WebSocket, params: { id: 7 }, ...input });

describe("opening", () => {
  test("the URL holds the base's path, the parameters and the query", async () => {
    const { baseUrl, peers } = await serveSockets();
    await join({ baseUrl: `${baseUrl}/v1/` }, { query: { token: "a&b" } });
    expect(peers[0].request.url).toBe("/v1/rooms/7?token=a%26b");
  });

  test("headers and cookies are sent", async () => {
    const host = await serveSockets();
    await join(host, { headers: { Authorization: "Bearer a" }, cookies: { sid: "1" } });
    expect(host.peers[0].request.headers).toMatchObject({ authorization: "Bearer a", cookie: "sid=1" });
  });

  test("headers are refused where the implementation would drop them", async () => {
    class Deaf extends WebSocket {
      constructor(url) {
        super(url, []);
      }
    }
    const opening = join(await serveSockets(), { WebSocket: Deaf, headers: { a: "b" } });
    await expect(opening).rejects.toThrow("Cannot send 'headers'");
  });

  test("a platform with no WebSocket is told of the option", async () => {
    vi.stubGlobal("WebSocket", undefined);
    await expect(join(await serveSockets(), { WebSocket: undefined })).rejects.toThrow('from "ws"');
  });

  test("a refusal gives its status and body", async () => {
    const error = await join(await serveSockets(undefined, refusing(401, { why: "who?" }))).catch((thrown) => thrown);
    expect(error).toMatchObject({ name: "UpgradeError", status: 401 });
    expect(await error.response.json()).toEqual({ why: "who?" });
  });

  test("an upgrade that is never answered times out", async () => {
    const host = await serveSockets(undefined, { verifyClient: (_, _done) => {} });
    await expect(join(host, { timeout: 20 })).rejects.toThrow(TimeoutError);
  });

  test("an aborted signal rejects with its reason", async () => {
    await expect(join(await serveSockets(), { signal: AbortSignal.abort("left") })).rejects.toBe("left");
  });
});

describe("messages", () => {
  test("those sent with the handshake are read in order, with added fields and exact integers", async () => {
    const room = await join(await serveSockets(sending([said("a"), '{"text":"b","id":9007199254740993,"new":1}'])));
    expect(await readAll(room)).toEqual([{ text: "a" }, { text: "b", id: 9007199254740993n, new: 1 }]);
  });

  test("a date and a bigint are sent as in a body", async () => {
    const host = await serveSockets();
    (await join(host)).send({ at: new Date(0), id: 9007199254740993n });
    await expect.poll(() => host.peers[0].heard).toEqual(['{"at":"1970-01-01T00:00:00.000Z","id":9007199254740993}']);
  });

  test("a binary frame is a Blob", async () => {
    const [file] = await readAll(await join(await serveSockets(sending([Buffer.from("bytes")]))));
    expect(await file.text()).toBe("bytes");
  });

  test.each(['{"text":1}', "not JSON", ""])("%j throws after those before it, and closes with 1007", async (frame) => {
    const host = await serveSockets((socket) => {
      for (const each of [said("a"), frame, said("b")]) socket.send(each);
    });
    const read = [];
    await expect(readAll(await join(host), read)).rejects.toMatchObject({ name: "MessageViolationError", body: frame });
    expect(read).toEqual([{ text: "a" }]);
    expect(await host.peers[0].closed).toBe(1007);
  });
});

describe("closing", () => {
  test("an unusual code is thrown, and is in closed", async () => {
    const room = await join(await serveSockets(sending([], 4001, "banned")), { reconnect: true });
    await expect(readAll(room)).rejects.toThrow(SocketClosedError);
    expect(await room.closed).toEqual({ code: 4001, reason: "banned" });
  });

  test("leaving the loop closes", async () => {
    const host = await serveSockets((socket) => socket.send(said("a")));
    for await (const _ of await join(host)) break;
    expect(await host.peers[0].closed).toBe(1000);
  });

  test("send throws afterwards", async () => {
    const room = await join(await serveSockets());
    room.close();
    expect(() => room.send({})).toThrow(SocketClosedError);
  });

  test("an abort rejects the loop with its reason", async () => {
    const stop = new AbortController();
    const reading = readAll(await join(await serveSockets(), { signal: stop.signal }));
    stop.abort("left");
    await expect(reading).rejects.toBe("left");
  });

  test("no listener is left on the signal", async () => {
    const { signal } = new AbortController();
    await readAll(await join(await serveSockets(sending([])), { signal }));
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });
});

describe("reconnecting", () => {
  test("one loop spans the connections", async () => {
    const host = await serveSockets((socket, index) => sending([said(`${index}`)], index ? 1000 : 1012)(socket));
    expect(await readAll(await join(host, { reconnect: { delay: 1 } }))).toEqual([{ text: "0" }, { text: "1" }]);
  });

  test("what was sent meanwhile follows what onReconnect sends", async () => {
    const host = await serveSockets(dropFirst);
    const onDisconnect = () => room.send({ text: "held" });
    const room = await join(host, {
      reconnect: { delay: 1, onDisconnect, onReconnect: () => room.send({ text: "hi" }) },
    });
    await expect.poll(() => host.peers[1]?.heard).toEqual([said("hi"), said("held")]);
    room.close();
  });

  test("a server that closes at once uses up the limit", async () => {
    const host = await serveSockets(sending([], 1011));
    await expect(readAll(await join(host, { reconnect: { delay: 1, limit: 2 } }))).rejects.toThrow(SocketClosedError);
    expect(host.peers).toHaveLength(3);
  });

  test("a 503 is tried again, and a 401 is not", async () => {
    const statuses = [101, 503, 401];
    const verifyClient = (_, done) => done(statuses[0] === 101, statuses.shift());
    const room = await join(await serveSockets(dropFirst, { verifyClient }), { reconnect: { delay: 1 } });
    await expect(readAll(room)).rejects.toMatchObject({ name: UpgradeError.name, status: 401 });
  });

  test("close ends the wait", async () => {
    const room = await join(await serveSockets(dropFirst), { reconnect: { delay: 60_000 } });
    await expect.poll(() => room.state).toBe("reconnecting");
    room.close();
    expect(await readAll(room)).toEqual([]);
  });
});

describe("the buffer limit", () => {
  const text = "x".repeat(100_000);
  const flood = (socket) => sending(Array(200).fill(said(text)))(socket);

  test("a slow reader holds the server back, and loses nothing", async () => {
    const host = await serveSockets(flood);
    const pause = vi.spyOn(WebSocket.prototype, "pause");
    const room = await join(host, { maxBufferedSize: 1000 });
    await expect.poll(() => pause.mock.calls.length).toBeGreaterThan(0);
    expect(host.peers[0].socket.bufferedAmount).toBeGreaterThan(0);
    expect(await readAll(room)).toHaveLength(200);
  });

  test("a socket that cannot pause is closed", async () => {
    class Unpausable extends WebSocket {
      pause = undefined;
    }
    const room = await join(await serveSockets(flood), { WebSocket: Unpausable, maxBufferedSize: 1000 });
    await room.closed;
    await expect(readAll(room)).rejects.toThrow(BufferFullError);
  });

  test("send throws on a stalled network, and works once drained", async () => {
    const host = await serveSockets((socket) => socket.pause());
    const room = await join(host, { maxBufferedSize: 1000 });
    expect(() => {
      for (let count = 0; count < 1000; count++) room.send({ text });
    }).toThrow(BufferFullError);
    host.peers[0].socket.resume();
    await room.drained();
    room.send({ text: "last" });
    await expect.poll(() => host.peers[0].heard.at(-1)).toBe(said("last"));
  });
});

describe("the wrong kind of route", () => {
  const api = createClient(contract);

  test("connect refuses an HTTP route", () => expect(connect(contract, "GET:/rooms")).rejects.toThrow("createClient"));

  test("the client refuses a socket", () => expect(api(ROOM)).rejects.toThrow("use connect"));

  test.each(["queryOptions", "streamOptions", "mutationOptions"])("%s refuses a socket", (name) => {
    expect(() => createQueries(api)[name](ROOM)).toThrow("use connect");
  });
});
