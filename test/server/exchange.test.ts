import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { startOn, usableHosts } from "./echo.js";
import { rawRequest } from "./shop.js";

describe.each(usableHosts)("%s", (host) => {
  test("the headers of an NDJSON stream don't wait for its first event", async () => {
    let release;
    const { url } = await startOn(
      host,
      { "GET:/lines": { payload_type: "application/x-ndjson", payload_shape: "number" } },
      {
        async *"GET:/lines"() {
          yield await new Promise((resolve) => {
            release = resolve;
          });
        },
      },
    );
    const response = await fetch(`${url}/lines`);
    (await vi.waitUntil(() => release))(1);
    expect(await response.text()).toBe("1\n");
  });

  test("a signal that is first read after the caller left is aborted, and what it throws is no fault", async () => {
    const seen = [];
    const slow = async (input) => {
      seen.push("started");
      await sleep(150);
      await sleep(60_000, undefined, { signal: input.signal }).finally(() => seen.push(input.signal.aborted));
      return {};
    };
    const { url, errors } = await startOn(host, { "GET:/slow": { status: 204 } }, { "GET:/slow": slow });
    const { socket } = await rawRequest(url, "GET", "/slow");
    await vi.waitUntil(() => seen.length, { interval: 5 });
    socket.destroy();
    await vi.waitUntil(() => seen.length > 1);
    expect([seen, errors]).toEqual([["started", true], []]);
  });

  test("HEAD has the length of GET's body", async () => {
    const { url } = await startOn(
      host,
      { "GET:/a": { payload_shape: "string" } },
      { "GET:/a": () => ({ payload: "é" }) },
    );
    expect((await fetch(`${url}/a`, { method: "HEAD" })).headers.get("content-length")).toBe("4");
  });

  test("unvalidated, an impossible status is still a 500, and a 204 has no body", async () => {
    const handlers = { "GET:/:status": ({ params }) => ({ status: +params.status, payload: "a" }) };
    const { url, errors } = await startOn(host, { "GET:/:status": { payload_shape: "string" } }, handlers, {
      validate: false,
    });
    const statuses = await Promise.all(
      [1000, 101, 204].map(async (status) => (await fetch(`${url}/${status}`)).status),
    );
    expect([statuses, errors.length]).toEqual([[500, 500, 204], 2]);
  });
});
