import { once } from "node:events";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { WebSocket } from "ws";
import { createMockHandler } from "../../src/mock-server.js";
import { startMockServer } from "../../src/node.js";
import { createHandler } from "../../src/server.js";
import { send } from "../support/send.js";
import { caller } from "./support.js";

const contract = {
  "PUT:/note": { payload_shape: "string" },
  "WS:/notes": { cookies: { "session?": "string" }, server_messages: "string" },
} as const;
const APP = "https://app.example";
const OTHER = "https://other.example";

async function start(options) {
  const server = await startMockServer(contract, { port: 0, ...options });
  onTestFinished(server.close);
  return server;
}

function quietWarnings() {
  const warned = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warned.mockRestore());
  return warned;
}

async function preflight(target, origin) {
  const asked = { origin, "access-control-request-method": "PUT" };
  const { status, headers } = await caller(target)("OPTIONS", "/note", undefined, asked);
  return [
    status,
    ...["allow-origin", "allow-credentials", "max-age"].map((name) => headers.get(`access-control-${name}`)),
  ];
}

describe.each([
  ["createMockHandler", async (options) => createMockHandler(contract, options)],
  ["startMockServer", async (options) => (await start(options)).url],
])("%s", (_, mockWith) => {
  test.each([
    { origins: [APP] },
    { origins: [APP], credentials: true, maxAge: 5 },
    { origins: /^https:\/\/app\./ },
    { origins: async (origin) => origin === APP },
    { origins: "*" },
  ])("grants what a real server grants under %o", async (cors) => {
    const granted = await preflight(await mockWith({ cors }), APP);
    expect(granted).toEqual(await preflight(createHandler(contract, {}, { partial: true, cors }), APP));
    expect(granted[1]).toBe(cors.origins === "*" ? "*" : APP);
  });

  test.each([
    [[`${APP}/`], "--cors"],
    [{ origins: [APP] }, "cors.origins"],
  ])("lets in only loopback origins and those of %o", async (cors, advice) => {
    const call = caller(await mockWith({ cors }));
    const from = (origin) => call("PUT", "/note", undefined, { origin });
    for (const origin of [APP, "http://localhost:5173"])
      expect((await from(origin)).headers.get("access-control-allow-origin")).toBe(origin);
    expect(await from(OTHER)).toMatchObject({ status: 403, json: { detail: expect.stringContaining(advice) } });
  });

  test("refuses the origin, and warns, if the function throws", async () => {
    const warned = quietWarnings();
    const origins = () => Promise.reject(new Error("no database"));
    expect(await preflight(await mockWith({ cors: { origins } }), APP)).toEqual([403, null, null, null]);
    expect(warned).toHaveBeenCalledWith(expect.stringContaining("no database"));
  });

  test.each([
    [{ origins: "*", credentials: true }, /can't be "\*" with credentials/],
    [{ origins: [`${APP}/path`] }, /with no path/],
    [{ origins: [APP], maxAge: -1 }, /cors.maxAge/],
    [{ origin: APP }, /a list of origins, or an object with origins/],
    [APP, /a list of origins, or an object with origins/],
    [["app.example"], /cors needs an http or https URL/],
  ])("throws for %o", async (cors, message) => {
    await expect(mockWith({ cors })).rejects.toThrow(message);
  });
});

test.each([
  [true, "abc"],
  [false, undefined],
])("with credentials %s, another origin's WebSocket has the cookie %s", async (credentials, session) => {
  const server = await start({ cors: { origins: [APP], credentials } });
  const socket = new WebSocket(`${server.url.replace("http", "ws")}/notes`, {
    origin: APP,
    headers: { cookie: "session=abc" },
  });
  await once(socket, "open");
  socket.terminate();
  expect(server.requests("WS:/notes").map(({ cookies }) => cookies.session)).toEqual([session]);
});

test("a proxy answers at the names that origins spells out, and at no other", async () => {
  quietWarnings();
  const { url } = await start({ proxy: (await start({})).url, cors: { origins: [APP, /other/] } });
  const statusAt = async (host) => (await send(`${url}/missing`, { host })).status;
  expect([await statusAt("app.example"), await statusAt("other.example")]).toEqual([404, 403]);
});
