import { expect, test, vi } from "vitest";
import { createHandler } from "../../../src/server.js";
import { open, refusal, serve } from "./support.js";

const origin = "https://app.example";

/** All that `context` can reach of a request's headers, as text. */
async function seenByHooks(cors, headers) {
  let seen = "";
  function context(request, host) {
    seen = JSON.stringify([[...request.headers], host.headers, host.headersDistinct, host.rawHeaders]);
  }
  const handler = createHandler(
    { "WS:/a": { server_messages: "string" } },
    { "WS:/a": ({ socket }) => socket.closed },
    { cors, context },
  );
  await open(`${(await serve(handler)).address}/a`, { origin, headers: { ...headers, "x-kept": "kept" } });
  expect(seen.match(/"kept"/g)).toHaveLength(4);
  return seen;
}

test.each([
  { Cookie: "sid=SECRET" },
  { Authorization: "Basic SECRET" },
  { Authorization: 'Digest response="SECRET"' },
  { Authorization: "Negotiate SECRET" },
  { Authorization: "NTLM SECRET" },
  { "Proxy-Authorization": "Basic SECRET" },
])("%j from another origin reaches a hook only under credentials", async (headers) => {
  expect(await seenByHooks({ origins: "*" }, headers)).not.toContain("SECRET");
  expect(await seenByHooks({ origins: async () => true, credentials: true }, headers)).toContain("SECRET");
});

test("a bearer token, which no browser adds, is kept", async () => {
  expect(await seenByHooks({ origins: "*" }, { authorization: "Bearer SECRET" })).toContain("SECRET");
});

test("an upgrade whose origin can't be judged is refused, and onError is told once", async () => {
  const onError = vi.fn();
  const cors = { origins: async (given) => new URL(given).hostname === "app.example" };
  const handler = createHandler({ "WS:/a": { server_messages: "string" } }, { "WS:/a"() {} }, { cors, onError });
  const { status } = await refusal(`${(await serve(handler)).address}/a`, {
    origin: "null",
    headers: { cookie: "a=1" },
  });
  expect(status).toBe(403);
  expect(onError.mock.calls.map(([, { request }]) => request.headers.get("cookie"))).toEqual([null]);
});
