import { expect, test } from "vitest";
import { compileLines, SAME } from "../support/compile.js";

const header = `import { defineContract, type MessageOf } from "payloadof"; ${SAME}
const contract = defineContract({
  "WS:/chat": { client_messages: { text: "string" }, server_messages: "Said|file" },
  "WS:/ticks": { client_messages: null, server_messages: "bigint" },
  "WS:/log": { client_messages: "string" },
  config: { serializers: { Said: { from: "string" } } },
});
type Api = typeof contract;
declare const mocked: import("payloadof/mock-server").Stubbing<Api>;`;

const cases = {
  "a client's message has its type": `same<Same<MessageOf<Api, "WS:/chat", "client">, { text: string }>>();`,
  "a server's message may be a file": `same<Same<MessageOf<Api, "WS:/chat", "server">, { from: string } | Blob>>();`,
  "a side that is null has no message": `same<Same<MessageOf<Api, "WS:/ticks", "client">, never>>();`,
  "a side that is left out has no message": `same<Same<MessageOf<Api, "WS:/log", "server">, never>>();`,
  "a union of routes gives a union": `same<Same<MessageOf<Api, "WS:/chat" | "WS:/log", "client">, { text: string } | string>>();`,
  "a stub's handler has typed messages": `mocked.stub("WS:/chat", async ({ socket }) => { for await (const { text } of socket) socket.send({ from: text }); });`,
  "a stub may be a list of messages": `mocked.stub("WS:/ticks", [1n]);`,
  "a stub with a status is an HTTP answer": `mocked.stub("WS:/ticks", { why: "Banned" }, { status: 403 });`,
};
const mistakes = {
  "a stub's list with a wrong message": `mocked.stub("WS:/ticks", ["1"]);`,
  "a stub's handler that sends a wrong message": `mocked.stub("WS:/ticks", ({ socket }) => socket.send("1"));`,
};
const errorsOf = compileLines(header, { ...cases, ...mistakes });

test.each(Object.keys(cases))("%s", async (name) => {
  expect(await errorsOf(name)).toEqual([]);
});

test.each(Object.keys(mistakes))("%s is refused", async (name) => {
  expect(await errorsOf(name)).toEqual([expect.stringContaining("bigint")]);
});
