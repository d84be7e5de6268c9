import { truncateSync } from "node:fs";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { ContractError } from "../../src/core.js";
import { parseJson } from "../../src/files/parse-json.js";
import { inspectContract } from "../../src/files/read-contract.js";
import { loadContract } from "../../src/node.js";
import { createFolder } from "../support/folder.js";

const contract = { "GET:/cafés": { payload_shape: { naïve: "string:enum{😀 \ufffd}" } } };
const json = JSON.stringify(contract, null, 2);
const utf16 = (text) => Buffer.from(text, "utf16le");
const load = (content, name = "c.json") => loadContract(createFolder({ [name]: content }).path(name));

async function failure(loading) {
  const error = await loading.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ContractError);
  return error;
}

describe("JSON as people save it", () => {
  test.each([
    ["a byte-order mark", `\ufeff${json}`],
    ["CRLF", json.replaceAll("\n", "\r\n")],
    ["UTF-16 LE with a mark", utf16(`\ufeff${json}`)],
    ["UTF-16 LE without", utf16(json)],
    ["UTF-16 BE with a mark", utf16(`\ufeff${json}`).swap16()],
    ["UTF-16 BE without", utf16(json).swap16()],
    ["comments and trailing commas", `// one\n${json.replace(/\n}$/, ", /* two */ }")} // three`],
  ])("reads %s", async (_name, content) => {
    expect(await load(content)).toEqual(contract);
  });

  test.each([
    ["Windows-1252", Buffer.from('{\r\n "é": 1}', "latin1"), ":2:3: error: These bytes are not UTF-8"],
    [
      "a bad byte after U+FFFD",
      Buffer.from('\xef\xbb\xbf"\xef\xbf\xbd\xef\xbf"', "latin1"),
      ":1:3: error: These bytes",
    ],
    ["a character cut short", Buffer.from('"a\xef\xbf', "latin1"), ":1:3: error: These bytes"],
    ["UTF-16 cut short", utf16("{\n}").subarray(0, 5), ":2:1: error: Half a UTF-16"],
    ["a lone surrogate", utf16('\ufeff{"\ud800"}'), ":1:3: error: Half a UTF-16"],
    ["UTF-32", Buffer.from("fffe00007b000000", "hex"), ":1:1: error: This is UTF-32"],
    ["a duplicate key", '{"x-a": {"b": 1,\r "\\u0062": 2}}', `:2:2: error: ["x-a"].b: Duplicate key 'b'`],
    ["a missing comma", '{"a": 1\n"b": 2}', ":2:1: error: Not valid JSON. Expected ','"],
    ["single quotes", "{'a': 1}", ":1:2: error: Not valid JSON. Unexpected 'a'"],
    ["a no-break space", "{\u00a0}", ":1:2: error: Not valid JSON. Unexpected invisible character U+00A0"],
    ["a code fence", "```json\n{}\n```", ":1:1: error: Not valid JSON. This is a Markdown code fence"],
    ["an error page", "<html>", ":1:1: error: Not valid JSON. This looks like HTML"],
    ["a second value", "{} {}", ":1:4: error: Not valid JSON. Expected the end"],
    ["an overflowing number", '{"x-a": 1e999}', ":1:9: error: This number is too large"],
    ["deep arrays", "[".repeat(100_000), ":1:1001: error: Nested more than 1000 deep"],
    ["deep objects", '{"a":'.repeat(100_000), ":1:5001: error: Nested more than 1000 deep"],
    ["an empty file", "", ": error: The file is empty"],
    ["comments alone", "// soon\n", ": error: The file is empty"],
    ["an array", "[]", ":1:1: error: Expected an object of routes"],
    ["null", "null", ":1:1: error: Expected an object of routes"],
  ])("refuses %s", async (_name, content, message) => {
    expect((await failure(load(content))).message).toContain(`c.json${message}`);
  });

  test("refuses a missing file, a directory and a file over the limit", async () => {
    const folder = createFolder({ "big.json": "" });
    truncateSync(folder.path("big.json"), 64 * 2 ** 20 + 1);
    expect((await failure(loadContract(folder.path("no.json")))).message).toContain("No such file");
    expect((await failure(loadContract(folder.dir))).message).toContain("This is a directory");
    expect((await failure(loadContract(folder.path("big.json")))).issues[0].code).toBe("too_large");
  });

  test("takes __proto__ and toString as ordinary keys", async () => {
    const text = '{"GET:/a":{"payload_shape":{"__proto__":{"a":"string"},"toString":"bool"}}}';
    expect(JSON.stringify(await load(text))).toBe(text);
  });

  test("agrees with JSON.parse", () => {
    const agrees = (text) => void expect(parseJson(text, "f")).toEqual({ value: JSON.parse(text), duplicates: [] });
    fc.assert(fc.property(fc.json({ stringUnit: "binary" }), agrees), { seed: 1, numRuns: 300 });
  });

  test("lists no more than 10,000 duplicate keys", () => {
    expect(parseJson(`{${'"a":1,'.repeat(20_000)}}`, "f").duplicates).toHaveLength(10_000);
  });

  test("places each of thousands of faults", { tags: "long" }, async () => {
    const shape = Object.fromEntries(Array.from({ length: 5000 }, (_, index) => [`k${index}`, 1]));
    const { issues } = await failure(load({ "GET:/a": { payload_shape: shape } }));
    expect(issues.map(({ line }) => line)).toEqual(Array.from({ length: 5000 }, (_, index) => index + 4));
  });
});

test("takes a URL or API_CONTRACT_PATH, and a warning does not stop it", async () => {
  const warned = { "GET:/a": { payload_shape: "string", sumary: "" } };
  const file = createFolder({ "c.json": warned }).path("c.json");
  expect(await loadContract(pathToFileURL(file))).toEqual(warned);
  vi.stubEnv("API_CONTRACT_PATH", file);
  expect(await loadContract().finally(vi.unstubAllEnvs)).toEqual(warned);
});

describe("modules", () => {
  test.each([
    ["c.ts", `export default ${json} as const;`],
    ["c.mts", utf16(`\ufeffexport const other = 1; export const contract: object = ${json};`)],
    ["c.mjs", `export const contract = ${json};`],
    ["c.js", `export default ${json};`],
    ["c.cjs", `module.exports = ${json};`],
  ])("loads %s", async (name, content) => {
    expect(await load(content, name)).toEqual(contract);
  });

  test.each([
    ["export const api = {};", "exports no contract"],
    ["", "exports no contract"],
    ["export default () => ({});", "got a function"],
    ["export default Promise.resolve({});", "got a promise"],
    ["export default {", "failed to load"],
    ["throw new Error('boom');", "failed to load: boom"],
    ["export default await {};", "top-level await"],
  ])("refuses `%s`", async (source, message) => {
    expect((await failure(load(source, "c.ts"))).message).toContain(message);
  });

  test.each([
    ["part.ts", (shape) => `export default { payload_shape: "${shape}" };`],
    ["part.mjs", (shape) => `export default { payload_shape: "${shape}" };`],
    ["part.cjs", (shape) => `module.exports = { payload_shape: "${shape}" };`],
    ["part.json", (shape) => ({ payload_shape: shape })],
  ])("reads an imported %s afresh", (name, contentOf) => {
    const folder = createFolder({ "c.ts": `import part from "./${name}"; export default { "GET:/a": { ...part } };` });
    for (const shape of ["string", "number"]) {
      folder.write(name, contentOf(shape));
      const loaded = inspectContract(folder.path("c.ts"));
      expect(loaded.contract["GET:/a"].payload_shape).toBe(shape);
      expect(loaded.imports).toEqual([folder.path(name)]);
    }
  });

  test("gives the line of a key that the module spells out, and none for one it doesn't", async () => {
    const source = `const serializers = {
      // User: { id: 1 }
      User: { note: "string:enum{a}", id: "strin" },
    };
    export default {
      'GET:/a': { payload_shape: { id: "nmber" } },
      ["GET:" + "/b"]: {},
      config: { serializers },
    };`;
    const { issues } = await failure(load(source, "c.ts"));
    expect(issues.map(({ line, column }) => [line, column])).toEqual([
      [3, 39],
      [6, 36],
      [undefined, undefined],
    ]);
  });
});
