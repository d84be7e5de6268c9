// The host decides which spellings of a URL reach a handler. Each handler asks the gate for its input, which throws
// unless the gate has judged the request as that very route.
import { Agent } from "node:http";
import { expect } from "vitest";
import { call } from "./apps.js";

export const open = { query: { "n?": "number" }, status: 204 };
export const contract = {
  "GET:/pets": open,
  "GET:/pets/mine": open,
  "GET:/pets/:id": open,
  "GET:/pets/:id/kin": open,
  "GET:/reports/:name.csv": open,
  "GET:/reports/:name": open,
  "GET:/files/*path": open,
};
export const keys = Object.keys(contract);
export const pathOf = (key) => key.slice("GET:".length);

const escapeOf = (letter) => `%${letter.charCodeAt(0).toString(16)}`;
const CHANGES = [
  (path) => path,
  (path) => path.toUpperCase(),
  (path) => path.replace(/\w+$/, (word) => word.toUpperCase()),
  (path) => path.replace(/\w/, escapeOf),
  (path) => path.replace(/\w$/, escapeOf),
  (path) => path.toUpperCase().replace(/\w$/, escapeOf),
  (path) => path.replace(".", "%2E").replace("k", "%E2%84%AA"),
  (path) => `${path}/`,
  (path) => `${path}//`,
  (path) => `/${path}`,
  (path) => `//host${path}`,
  (path) => path.replaceAll("/", "//"),
  (path) => path.replace(/(?<=.)\//, "//"),
  (path) => path.replace(/\/[^/]*$/, "/"),
  (path) => path.replace(/\/[^/]*$/, ""),
  (path) => path.replace(/7|ab/, ""),
  (path) => path.replace(/7|ab/, ".."),
  (path) => path.replace(/7|ab/, "%2e"),
  (path) => path.replace(/7|ab/, "a\\b"),
  (path) => path.replace(/7|ab/, "a%2Fb"),
  (path) => `/x/..${path}`,
  (path) => `/.${path}`,
  (path) => path.replace(/(?<=.)\//g, "\\"),
  (path) => `${path};v=1`,
  (path) => `${path};n=x`,
  (path) => `${path}#n=x`,
  (path) => `${path.replace(/(?<=.)\//g, "\\")}#`,
  (path) => `http://host${path}`,
  (path) => `HTTP://user@host:1${path.toUpperCase()}/`,
  (path) => `http://host${path.replace(/7|ab/, "..")}`,
  (path) => `http://host${path.replace(/(?<=.)\//g, "\\")}`,
  (path) => `http://host:99999${path}`,
];
const PATHS = ["/pets", "/pets/mine", "/pets/7", "/pets/7/kin", "/reports/ab.csv", "/files/ab/c"];
const targets = [...new Set(PATHS.flatMap((path) => CHANGES.map((change) => change(`/api${path}`))))].filter(Boolean);

/** `start(ran)` serves the contract under /api. Each handler calls `ran(gate, key, request, n)`, with the host's own `n`. */
export async function expectNoSlips(start) {
  const reached = new Set();
  const slips = [];
  let sent = "";
  const url = await start((gate, key, request, n) => {
    reached.add(key);
    try {
      gate.input(key, request);
      if (n !== undefined) slips.push(`${sent} reached ${key} with n=${n}`);
    } catch (error) {
      slips.push(`${sent}: ${error.message}`);
    }
  });
  const agent = new Agent({ keepAlive: true });
  for (const target of targets)
    for (const [method, query] of [
      ["GET", ""],
      ["HEAD", "?n=x"],
    ]) {
      sent = `${method} ${target}${query}`;
      await call(url, target + query, { method, agent });
    }
  agent.destroy();
  expect(slips).toEqual([]);
  expect([...reached].sort()).toEqual(keys.toSorted());
}
