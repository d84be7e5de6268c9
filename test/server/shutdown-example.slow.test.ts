// Runs the function under "Shutting down" in docs/sockets.md, in a process that has to end by itself.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { root } from "../support/folder.js";
import { open } from "./socket/support.js";

const [, example] = /### Shutting down.*?```ts\n(.*?)```/s.exec(readFileSync(join(root, "docs/sockets.md"), "utf8"));

const program = `${transformSync(example, { loader: "ts" }).code}
import { once } from "node:events";
import { createServer } from "node:http";
import { setInterval as every } from "node:timers/promises";
import { attachSockets, toNodeListener } from "payloadof/node";
import { createHandler } from "payloadof/server";

async function* ticks({ signal }) {
  try {
    yield* every(20, 1, { signal });
  } finally {
    console.log("cleaned up");
  }
}
const handler = createHandler(
  {
    "WS:/": { server_messages: "string" },
    "GET:/sse": { payload_type: "text/event-stream", payload_shape: "number" },
    "GET:/ndjson": { payload_type: "application/x-ndjson", payload_shape: "number" },
    "GET:/slow": { payload_shape: "string" },
  },
  {
    "WS:/": ({ socket }) => socket.closed,
    "GET:/sse": ticks,
    "GET:/ndjson": ticks,
    async "GET:/slow"() {
      process.kill(process.pid, "SIGTERM");
      await once(process, "SIGTERM");
      return { payload: "done" };
    },
  },
);
const server = createServer(toNodeListener(handler)).listen(0, "127.0.0.1", () => console.log(server.address().port));
attachSockets(server, handler);
closeOnSigterm(server, 1000);`;

test("the example lets a call finish, closes sockets, breaks streams off, and the process ends", async () => {
  const child = spawn(process.execPath, ["--input-type=module", "--eval", program], { cwd: root });
  onTestFinished(() => void child.kill("SIGKILL"));
  const [ended, errors] = [once(child, "close"), child.stderr.toArray()];
  const address = `127.0.0.1:${Number(await once(child.stdout, "data"))}`;
  const output = child.stdout.toArray();
  const { closed } = await open(address);
  const streams = await Promise.all(["sse", "ndjson"].map((path) => fetch(`http://${address}/${path}`)));

  expect(await (await fetch(`http://${address}/slow`)).json()).toBe("done");
  expect(await closed).toMatchObject({ code: 1001 });
  for (const stream of streams) await expect(stream.text()).rejects.toThrow("terminated");
  expect(await ended).toEqual([0, null]);
  expect([(await output).join(""), (await errors).join("")]).toEqual(["cleaned up\n".repeat(2), ""]);
});
