import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";

export const WEBSOCKET = {
  connection: "Upgrade",
  upgrade: "websocket",
  "sec-websocket-version": "13",
  "sec-websocket-key": "AAAAAAAAAAAAAAAAAAAAAA==",
};

/** A GET, or with a body a POST, with headers that `fetch` would not send as they are. */
export async function send(url, headers, body = undefined) {
  const outgoing = request(url, { method: body ? "POST" : "GET", headers, agent: false });
  const [response] = await once(outgoing.end(body), "response");
  return { status: response.statusCode, text: await text(response) };
}
