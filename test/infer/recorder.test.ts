import { once } from "node:events";
import { createServer, request } from "node:http";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { recordedOf } from "../../src/files/traffic/recorded.js";
import { parseRouteKey } from "../../src/grammar/route/route-key.js";
import { startRecorder } from "../../src/node-http/recorder/recorder.js";
import { json, listen, serve } from "../support/http.js";

async function recording(target) {
  const seen = [];
  const { url, close } = await startRecorder(new URL(target), 0, (captured) => seen.push(recordedOf(captured, "")));
  onTestFinished(close);
  return { url, stop: () => close().then(() => seen) };
}

const zipped = gzipSync('{"id":1}');
const answerZipped = (response) =>
  response.writeHead(200, { "content-type": "application/json", "content-encoding": "gzip" }).end(zipped);

test("a compressed answer is passed on as it came", async () => {
  const { url } = await recording((await serve(answerZipped)).url);
  const [answer] = await once(request(url).end(), "response");
  expect(await buffer(answer)).toEqual(zipped);
});

test("a compressed answer is recorded decompressed", async () => {
  const { url, stop } = await recording((await serve(answerZipped)).url);
  await (await fetch(url)).text();
  expect((await stop())[0].exchange.responseBody.value).toEqual({ id: 1 });
});

test("a request reaches the back end as it was sent, under the target's path", async () => {
  const backEnd = await serve(json({}));
  const { url } = await recording(`${backEnd.url}/v1/`);
  const headers = { cookie: "a=1", "access-control-request-method": "PUT" };
  await fetch(`${url}//a?b=%20`, { method: "DELETE", headers, body: new Blob(["text"]).stream(), duplex: "half" });
  expect(backEnd.requests).toMatchObject([
    { method: "DELETE", url: "/v1//a?b=%20", headers, body: Buffer.from("text") },
  ]);
});

test("a request's body is recorded", async () => {
  const { url, stop } = await recording((await serve(json({}))).url);
  await (await fetch(url, { method: "POST", body: new URLSearchParams({ a: "1" }) })).text();
  expect((await stop())[0].exchange.requestBody.entries).toEqual([{ name: "a", text: "1" }]);
});

test.each([200, 204])("a %i with no body is a call, though it is labelled as a page", async (status) => {
  const backEnd = await serve((response) => response.writeHead(status, { "content-type": "text/html" }).end());
  const { url, stop } = await recording(backEnd.url);
  await (await fetch(`${url}/notes/1`, { method: "DELETE" })).text();
  expect(await stop()).toMatchObject([{ kind: "call", exchange: { status } }]);
});

test("each cookie of an answer is passed on", async () => {
  const { url } = await recording((await serve(json({}, 200, { "set-cookie": ["a=1", "b=2"] }))).url);
  expect((await fetch(url)).headers.getSetCookie()).toEqual(["a=1", "b=2"]);
});

test("a stream that is still open at the end gives its events so far", async () => {
  const stream = (response) => response.writeHead(200, { "content-type": "text/event-stream" }).write("data: 1\n\n");
  const { url, stop } = await recording((await serve(stream)).url);
  await (await fetch(url)).body.getReader().read();
  expect((await stop())[0].exchange.responseBody.values).toEqual([1]);
});

test("a back end that hangs up gives a 502, which is no evidence", async () => {
  const { url, stop } = await recording(await listen(({ socket }) => socket.destroy()));
  expect((await fetch(url)).status).toBe(502);
  expect(await stop()).toEqual([{ kind: "left out", as: "failed request" }]);
});

test("a WebSocket is passed through", async () => {
  const server = createServer();
  new WebSocketServer({ server }).on("connection", (socket) => socket.on("message", (data) => socket.send(`${data}!`)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const { url } = await recording(`http://127.0.0.1:${server.address().port}`);
  const socket = new WebSocket(url.replace("http", "ws"));
  await once(socket, "open");
  socket.send("hi");
  expect(`${(await once(socket, "message"))[0]}`).toBe("hi!");
});

test("a line hides a known route's secret parameter, and any long value", async () => {
  const lines = [];
  const target = new URL((await serve(json({}))).url);
  const routes = [parseRouteKey("POST:/reset/:token")];
  const { url, close } = await startRecorder(target, 0, (_, line) => lines.push(line), { routes });
  for (const path of ["/reset/hunter", "/invitations/9f86d081884c7d659a2f?token=x", "/notification-settings/7"])
    await (await fetch(url + path)).text();
  await close();
  expect(lines.sort()).toEqual([
    "1: GET /reset/[hidden] 200",
    "2: GET /invitations/[hidden] 200",
    "3: GET /notification-settings/7 200",
  ]);
});
