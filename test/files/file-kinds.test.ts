import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { readAnyContract } from "../../src/files/read-any-contract.js";
import { inspectContract, readContract } from "../../src/files/read-contract.js";
import { readData } from "../../src/files/read-data.js";
import { readOpenAPI } from "../../src/files/read-openapi.js";
import { readText } from "../../src/files/read-text.js";
import { readTraffic } from "../../src/files/traffic/read-traffic.js";
import { modelOf } from "../../src/grammar/model.js";
import { fail } from "../../src/model/contract-error.js";
import { createFolder } from "../support/folder.js";

const refuseData = () => fail([], "unknown_key", "No such serializer");
const READERS = [
  ["a contract", readContract],
  ["a contract", (file) => readAnyContract(file, () => {})],
  ["an OpenAPI document", readOpenAPI],
  ["a HAR", (file) => readTraffic(readText(file), file, undefined)],
  ["a file of records", (file) => readData(file, modelOf({}), refuseData)],
];
const fileOf = (name, content) => createFolder({ [name]: content }).path(name);
const asyncApi = { asyncapi: "3.0.0", info: { title: "Chat" }, channels: {} };

test.each([
  ["a Postman collection", "a.json", { info: { name: "Shop" }, item: [] }],
  ["a Postman collection", "a.json", { collection: { info: {}, item: [] } }],
  ["a Postman environment", "a.json", { name: "dev", values: [], _postman_variable_scope: "environment" }],
  ["an Insomnia export", "a.json", { _type: "export", __export_format: 4, resources: [] }],
  ["an Insomnia export", "a.yaml", "type: collection.insomnia.rest/5.0\nname: Shop\n"],
  ["a Bruno collection", "a.json", { name: "Shop", version: "1", items: [], brunoConfig: {} }],
  ["a Bruno request", "a.bru", "meta {\n  name: Users\n}\n"],
  ["a Hoppscotch collection", "a.json", [{ v: 2, name: "Shop", folders: [], requests: [] }]],
  ["a Thunder Client collection", "a.json", { collectionName: "Shop", requests: [] }],
  ["a Pact file", "a.json", { consumer: {}, provider: {}, interactions: [] }],
  ["an AsyncAPI document", "a.json", asyncApi],
  ["an AsyncAPI document", "a.yaml", stringify(asyncApi)],
  ["an AsyncAPI document", "piped", `# Chat\r\n${stringify(asyncApi).replaceAll("\n", "\r\n")}`],
  ["an Arazzo workflow", "a.yaml", "arazzo: 1.0.0\n"],
  ["an OpenAPI overlay", "a.yaml", "overlay: 1.0.0\nactions:\n  - target: $\n"],
  ["a Swagger 1 document", "a.json", { swaggerVersion: "1.2", apis: [] }],
  ["a Google Discovery document", "a.json", { discoveryVersion: "v1", name: "drive", version: "v3" }],
  ["a RAML document", "a.raml", "#%RAML 1.0\ntitle: Shop\n"],
  ["an API Blueprint", "a.apib", "FORMAT: 1A\n\n# Shop\n"],
  ["an OpenRPC document", "a.json", { openrpc: "1.2.1" }],
  ["a GraphQL schema", "a.graphql", "type Query {\n  me: User\n}\n"],
  ["a GraphQL schema", "a.json", { data: { __schema: {} } }],
  ["a Protocol Buffers file", "a.proto", '// Shop\nsyntax = "proto3";\n'],
  ["a WSDL document", "a.wsdl", '<definitions xmlns="http://schemas.xmlsoap.org/wsdl/"/>'],
  ["a JSON Schema", "a.json", { $schema: "https://json-schema.org/draft/2020-12/schema", oneOf: [] }],
  ["a JSON Schema", "a.yaml", "type: object\nproperties: {}\n"],
  ["a lock file", "a.json", { name: "shop", version: "1.0.0", lockfileVersion: 3 }],
  ["a tsconfig.json", "a.json", '// Strict\n{ "compilerOptions": {}, }'],
  ["a package.json", "a.json", { name: "shop", version: "1.0.0", config: {} }],
  ["a Kubernetes manifest", "a.yaml", "apiVersion: v1\nkind: Pod\nmetadata:\n  name: a\n"],
  ["a HAR", "a.har", { log: { entries: [] } }],
  ["a contract", "a.json", { "GET:/a": { status: 204 } }],
])("%s in %s is named by each reader that wants something else", async (kind, name, content) => {
  const file = fileOf(name, content);
  for (const [wanted, read] of READERS.filter(([wanted]) => wanted !== kind))
    await expect(async () => read(file)).rejects.toThrow(`${file}: error: This is ${kind}, not ${wanted}: `);
});

test.each([
  ["a.json", { openapi: "3.1.0", paths: {} }],
  ["a.yaml", "swagger: '2.0'\n"],
  ["a.ts", 'export default { openapi: "3.1.0" };'],
])("OpenAPI in %s is sent to the import", (name, content) => {
  expect(() => readContract(fileOf(name, content))).toThrow("not a contract: run 'payloadof import' on it");
});

test("a mention of OpenAPI further down doesn't hide what a file is", async () => {
  const file = fileOf("a.yml", stringify({ ...asyncApi, "x-from": { openapi: "3.0.0" } }));
  await expect(readAnyContract(file, () => {})).rejects.toThrow("This is an AsyncAPI document");
});

test.each([Buffer.from("PK\x03\x04\x14\0"), gzipSync("{}")])("an archive is named", (bytes) => {
  expect(() => readText(fileOf("a.har", bytes))).toThrow("This is a ZIP or gzip archive");
});

describe("a file of the right kind keeps its own error", () => {
  test("a contract with the keys of another file", () => {
    const { findings } = inspectContract(fileOf("a.json", { name: "a", version: "1", "GET:/a": { status: 204 } }));
    expect(findings.map(({ path }) => path)).toEqual([["name"], ["version"]]);
  });

  test("a contract in YAML", () => {
    expect(() => readContract(fileOf("a.yaml", "GET:/a:\n  status: 204\n"))).toThrow("convert the YAML to JSON");
  });

  test("a broken document", () => {
    expect(() => readOpenAPI(fileOf("a.yaml", "openapi: 3.1.0\npaths: [\n"))).toThrow(/a\.yaml:\d+:\d+/);
  });
});

test("a saved payload may look like any of them", () => {
  const text = JSON.stringify({ name: "shop", version: "1.0.0" });
  expect(() => readTraffic(text, "a.json", undefined)).toThrow("--route GET:/users/:id");
  expect(readTraffic(text, "a.json", { method: "GET", path: "/" }).size).toBe(1);
});
