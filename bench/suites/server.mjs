import assert from "node:assert/strict";
import { requestRates, startServer } from "../toolkit/load.mjs";
import { atLeast, perSecond, table, targetTable } from "../toolkit/tables.mjs";
import { poolOf } from "../validate/values.mjs";

export const libraries = ["payloadof", "hono", "ts-rest", "fastify"];

const entrant = new URL("../server/entrant.mjs", import.meta.url);
const PATH = "/teams/7/users";

async function prove({ url }, user) {
  const post = (body) =>
    fetch(url + PATH, { method: "POST", body: JSON.stringify(body), headers: { "content-type": "application/json" } });
  assert.deepEqual(await (await post(user)).json(), user);
  for (const wrong of [{ email: "a" }, { id: "a" }, { created_at: "a" }, { tags: [] }]) {
    assert.equal((await post({ ...user, ...wrong })).status, 400);
  }
}

export async function run({ quick, libraries }) {
  const users = poolOf("a");
  const requests = users
    .map(JSON.stringify)
    .map(
      (body) =>
        `POST ${PATH} HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`,
    );
  const names = libraries.flatMap((name) => (name === "payloadof" ? [name, "payloadof-10000"] : name));
  const servers = {};
  try {
    for (const name of names) servers[name] = await startServer((port) => [entrant, name, port]);
    const rates = await requestRates(servers, (index) => requests[index % requests.length], 201, { quick });
    for (const server of Object.values(servers)) await prove(server, users[0]);
    const row = (work, name, target, ours = rates.payloadof) => ({
      work,
      ours,
      against: [name, rates[name]],
      format: perSecond,
      target,
    });
    return [
      targetTable([
        row("A validated POST", "hono", atLeast(1, 1)),
        row("A validated POST", "ts-rest", atLeast(2, 2)),
        row("The same among 10,000 routes", "payloadof", atLeast(0.8, 0.95), rates["payloadof-10000"]),
      ]),
      table(
        ["Server", "Requests"],
        names.map((name) => [name, perSecond(rates[name])]),
      ),
    ];
  } finally {
    for (const server of Object.values(servers)) server.stop();
  }
}
