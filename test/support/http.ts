import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";

/** Starts a server on loopback for the length of the current test, and returns its URL. */
export async function listen(listener) {
  const server = createServer(listener);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

/**
 * A server that reads each request whole, records it, and calls `answer(response, seen, index)`.
 * A record's `closed` resolves when the response ends or its connection closes.
 */
export async function serve(answer) {
  const requests = [];
  const url = await listen((request, response) => {
    const closed = new Promise((resolve) => response.on("close", resolve));
    const chunks = [];
    request.on("data", (chunk) => chunks.push(chunk));
    request.on("end", () => {
      const { method, url, headers } = request;
      const seen = { method, url, headers, body: Buffer.concat(chunks), closed };
      answer(response, seen, requests.push(seen) - 1);
    });
  });
  return { url, requests };
}

/** An answer for `serve` that sends JSON. */
export function json(value, status = 200, headers = {}) {
  return (response) =>
    response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(value));
}
