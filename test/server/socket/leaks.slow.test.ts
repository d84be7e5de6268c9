// @module-tag long
import { once } from "node:events";
import type { Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { Faker } from "@faker-js/faker";
import { expect, test, vi } from "vitest";
import { WebSocket } from "ws";
import { createHandler } from "../../../src/server.js";
import { serve } from "./support.js";

const contract = { "WS:/:mode": { client_messages: "string", server_messages: "string" } } as const;
const CONNECTIONS = 2000;
const AT_ONCE = 25;

const countOf = (kind: string) => process.getActiveResourcesInfo().filter((each) => each === kind).length;

test("2,000 connections that are dropped at random moments leave no handler, timer or socket", async () => {
  const { number, helpers } = new Faker({ locale: {}, seed: 1 });
  const onError = vi.fn();
  let [started, running] = [0, 0];
  const handler = createHandler(
    contract,
    {
      "WS:/:mode": async ({ socket, params, signal }) => {
        started++;
        running++;
        if (params.mode === "echo") for await (const text of socket) socket.send(text);
        while (params.mode === "push" && !signal.aborted) {
          socket.send("news");
          await socket.drained();
        }
        await socket.closed;
        running--;
      },
    },
    { context: () => sleep(number.int(3)), onError },
  );
  const { address } = await serve(handler);
  const [timers, sockets] = [countOf("Timeout"), countOf("TCPSocketWrap")];

  async function visit() {
    let stream: Socket | undefined;
    const peer = new WebSocket(`ws://${address}/${helpers.arrayElement(["echo", "push", "wait"])}`, {
      finishRequest: (request) =>
        request
          .once("socket", (given) => {
            stream = given;
          })
          .end(),
    });
    peer.on("error", () => {}).on("open", () => peer.send('"hi"'));
    const closed = new Promise((resolve) => peer.on("close", resolve));
    const moment = helpers.arrayElement(["connecting", "checking", "open"]);
    if (moment === "checking") await sleep(number.int(20));
    if (moment === "open") await once(peer, "open");
    await sleep(number.int(4));
    const reset = () => (stream && !stream.connecting ? stream.resetAndDestroy() : peer.terminate());
    helpers.arrayElement([() => peer.close(), () => peer.terminate(), reset])();
    await closed;
  }

  await Promise.all(
    Array.from({ length: AT_ONCE }, async () => {
      for (let visits = 0; visits < CONNECTIONS / AT_ONCE; visits++) await visit();
    }),
  );
  await sleep(200);
  expect(started).toBeGreaterThan(CONNECTIONS / 4);
  expect(started).toBeLessThan(CONNECTIONS);
  expect(running).toBe(0);
  expect(countOf("TCPSocketWrap")).toBeLessThanOrEqual(sockets);
  expect(countOf("Timeout")).toBeLessThanOrEqual(timers);
  expect(onError).not.toHaveBeenCalled();
}, 60_000);
