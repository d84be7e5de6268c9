import type { IncomingMessage, Server } from "node:http";
import type { Duplex } from "node:stream";

/**
 * Node serves an upgrade as an ordinary request only while nobody listens for upgrades, and some clients offer h2c with
 * every call. So the connection goes back to the server, with the same request but for its `Upgrade` header.
 */
export function serveAsRequest(server: Server, request: IncomingMessage, stream: Duplex, head: Buffer): void {
  const { method, url, httpVersion, rawHeaders } = request;
  const fields = rawHeaders.flatMap((name, index) =>
    index % 2 === 0 && name.toLowerCase() !== "upgrade" ? [`${name}: ${rawHeaders[index + 1]}`] : [],
  );
  const text = [`${method} ${url} HTTP/${httpVersion}`, ...fields, "", ""].join("\r\n");
  stream.unshift(Buffer.concat([Buffer.from(text, "latin1"), head]));
  server.emit("encrypted" in stream ? "secureConnection" : "connection", stream);
}
