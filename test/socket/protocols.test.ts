import { describe, expect, test } from "vitest";
import { WebSocket } from "ws";
import { createHandler } from "../../src/server.js";
import { serve } from "../server/socket/support.js";
import { openText, serveSockets, TEXT } from "./support.js";

const HEADER = "sec-websocket-protocol";
const protocols = ["tok123", "chat.v1"];

describe("connect", () => {
  /** As older versions of `ws` and React Native do. */
  class ListSecond extends WebSocket {
    constructor(url, second, { headers }) {
      super(url, Array.isArray(second) ? second : [], { headers });
    }
  }
  /** As Node's own does. */
  class OptionsSecond extends WebSocket {
    constructor(url, second) {
      super(url, second.protocols ?? second, { headers: second.headers });
    }
  }

  test.each([
    ["a list", { protocols }],
    ["a list and a header", { protocols: "tok123", headers: { [HEADER]: "chat.v1, tok123" } }],
  ])("offers %s, and tells the server's choice", async (_, input) => {
    const host = await serveSockets(undefined, { handleProtocols: () => "chat.v1" });
    expect((await openText(host, input)).protocol).toBe("chat.v1");
    expect(host.peers[0].request.headers[HEADER]).toBe("tok123,chat.v1");
  });

  test.each([WebSocket, ListSecond, OptionsSecond].map((Socket) => [Socket.name, Socket]))(
    "sends them with headers through %s",
    async (_, Socket) => {
      const host = await serveSockets();
      await openText(host, { WebSocket: Socket, protocols, headers: { a: "b" } });
      expect(host.peers.map(({ request }) => request.headers)).toMatchObject([{ a: "b", [HEADER]: "tok123,chat.v1" }]);
    },
  );

  test("has no protocol if none was offered", async () => {
    expect((await openText(await serveSockets())).protocol).toBeUndefined();
  });

  test.each(["secret==", "secret one", "", 7])("refuses %j without quoting it", async (name) => {
    const { message } = await openText(await serveSockets(), { protocols: [name] }).catch((error) => error);
    expect(message).toMatch(/^Cannot send 'protocols'/);
    expect(message).not.toContain("secret");
  });
});

describe("the server's 101", () => {
  /** The values of each header of the handshake, when middleware sets these. */
  async function handshake(offered, headers) {
    const middleware = [async (request, next) => new Response(null, { status: (await next(request)).status, headers })];
    const { address } = await serve(createHandler(TEXT, { "WS:/": () => {} }, { middleware }));
    const peer = new WebSocket(`ws://${address}`, offered).on("error", () => {});
    const response = await new Promise((resolve) => peer.on("upgrade", resolve));
    return response.headersDistinct;
  }

  test.each([
    ["middleware's choice alone", protocols, "chat.v1", ["chat.v1"]],
    ["the first on offer by default", protocols, undefined, ["tok123"]],
    ["none for a choice that was not offered", protocols, "chat.v2", undefined],
    ["none for an empty choice", protocols, "", undefined],
    ["none for a client that offered none", [], "chat.v1", undefined],
  ])("names %s", async (_, offered, chosen, sent) => {
    expect((await handshake(offered, chosen === undefined ? {} : { [HEADER]: chosen }))[HEADER]).toEqual(sent);
  });

  test("takes no other header of the handshake from middleware", async () => {
    const sent = await handshake([], { "sec-websocket-accept": "x", "sec-websocket-extensions": "permessage-deflate" });
    expect(sent["sec-websocket-accept"]).toEqual([expect.stringMatching(/=$/)]);
    expect(sent["sec-websocket-extensions"]).toBeUndefined();
  });
});
