import { once } from "node:events";
import { expect, it } from "vitest";
import { createFolder } from "../support/folder.js";
import { listen } from "../support/http.js";
import { payloadof, start } from "./run.js";

const BIG = "123456789012345678901234567890";

function project() {
  const serializers = { "Box<T>": { id: "T" }, Id: `bigint:min{${BIG}}:max{${BIG}}` };
  return createFolder({ "api-contract.json": { "GET:/": { payload_shape: "Box<Id>" }, config: { serializers } } });
}

it("mocks an application, with every digit", () => {
  expect(payloadof(project(), "mock Box<Id>").stdout).toBe(`{\n  "id": ${BIG}\n}\n`);
});

it.each([
  [BIG, 0],
  [BIG.replace(/0$/, "1"), 1],
])("validates the last digit of %s", (digits, status) => {
  expect(payloadof(project(), "validate Box<Id>", { input: `{"id":${digits}}` }).status).toBe(status);
});

it("writes the types of a contract with generics", () => {
  const folder = project();
  payloadof(folder, "types");
  expect(folder.read("api-contract.d.json.ts")).toContain('readonly "Box<T>"');
});

it.each([
  [BIG, 0],
  [BIG.replace(/0$/, "1"), 1],
])("verifies the last digit of %s", async (digits, status) => {
  const url = await listen((_, response) =>
    response.writeHead(200, { "content-type": "application/json" }).end(`{"id":${digits}}`),
  );
  expect(await once(start(project(), `verify ${url}`).child, "exit")).toEqual([status, null]);
});
