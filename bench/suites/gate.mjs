import assert from "node:assert/strict";
import { pets } from "../gate/api.mjs";
import { load, ratesInTurns, startServer } from "../toolkit/load.mjs";
import { median } from "../toolkit/processes.mjs";
import { atLeast, perSecond, table, targetTable, times } from "../toolkit/tables.mjs";

const PEER = "express-openapi-validator";
export const libraries = ["payloadof", PEER, "express"];

const WARM_UP_REQUESTS = 4000;
const entrant = new URL("../gate/entrant.mjs", import.meta.url);
const head = (query = "") => `/teams/7/pets${query} HTTP/1.1\r\nHost: localhost\r\n`;
const posts = pets
  .map((pet) => JSON.stringify(pet))
  .map((body) => `POST ${head()}Content-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n${body}`);

const WORKS = {
  "A POST of one pet": (index) => posts[index % posts.length],
  "A GET of one pet": () => `GET ${head("?limit=1")}\r\n`,
  "A GET of 100 pets": () => `GET ${head("?limit=100")}\r\n`,
};

/** Each server must refuse just what it is said to. */
async function prove(name, url) {
  const statusOf = async (path, init) => (await fetch(url + path, init)).status;
  const post = (pet) => ({
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(pet),
  });
  const ofWrongRequest = name === "express" ? 200 : 400;
  const ofWrongAnswer = name === "payloadof" || name === PEER ? 500 : 200;
  assert.deepEqual(await (await fetch(`${url}/teams/7/pets?limit=100`)).json(), pets);
  assert.equal(await statusOf("/teams/7/pets", post({ ...pets[0], id: "1" })), ofWrongRequest);
  assert.equal(await statusOf("/teams/7/pets?limit=101"), ofWrongRequest);
  assert.equal(await statusOf("/teams/0/pets", post(pets[0])), ofWrongAnswer);
  assert.equal(await statusOf("/teams/0/pets?limit=1"), ofWrongAnswer);
}

const ratiosByRound = (ours, theirs) => ours.map((rate, round) => rate / theirs[round]);

/** The median ratio of two servers' turns in the same round, and the middle half of those ratios. */
function ratioInTurns(ours, theirs) {
  if (!ours || !theirs) return "";
  const ratios = ratiosByRound(ours, theirs).sort((left, right) => left - right);
  const quarter = ratios.length >> 2;
  return `${times(median(ratios))} (${ratios[quarter].toFixed(2)} to ${ratios.at(-1 - quarter).toFixed(2)})`;
}

export async function run({ quick, libraries }) {
  const names = libraries.flatMap((name) => (name === "payloadof" ? ["payloadof-report", name] : name));
  const servers = {};
  const results = [];
  try {
    for (const name of names) servers[name] = await startServer((port) => [entrant, name, port]);
    const timing = quick ? { warmUp: 500, rounds: 4, turn: 200 } : { warmUp: 500, rounds: 21, turn: 200 };
    // By count, since on a busy machine a warm-up by time leaves the code unoptimized.
    for (const requestAt of quick ? [] : Object.values(WORKS))
      await Promise.all(
        names.map((name) => load(servers[name].port, requestAt, 200, (sent) => sent >= WARM_UP_REQUESTS)),
      );
    for (const [work, requestAt] of Object.entries(WORKS))
      results.push({ work, turns: await ratesInTurns(servers, requestAt, 200, timing) });
    for (const name of names) await prove(name, servers[name].url);
  } finally {
    for (const server of Object.values(servers)) server.stop();
  }
  const { targets } = targetTable(
    results.map(({ work, turns }) => ({
      work,
      ours: turns.payloadof && turns[PEER] && median(ratiosByRound(turns.payloadof, turns[PEER])),
      against: [PEER, 1],
      format: times,
      target: atLeast(1, 1.2),
    })),
  );
  const row = (label, cellOf) => [label, ...results.map(({ turns }) => cellOf(turns))];
  return [
    { targets },
    table(
      ["Server", ...Object.keys(WORKS)],
      [
        ...names.map((name) => row(name, (turns) => perSecond(median(turns[name])))),
        row(`payloadof to ${PEER}`, (turns) => ratioInTurns(turns.payloadof, turns[PEER])),
        row("payloadof to express", (turns) => ratioInTurns(turns.payloadof, turns.express)),
      ],
    ),
  ];
}
