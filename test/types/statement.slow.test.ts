// The form for large contracts: a literal `as const`, and `defineContract(contract)` as a statement of its own.
import { beforeAll, expect, test } from "vitest";
import { compile } from "../support/compile.js";

const program = (route, options = "") => `import { defineContract } from "payloadof";
export const models = { config: { serializers: { User: { id: "string" } } } } as const;
export const contract = { ${route} } as const;
defineContract(contract${options});`;

const files = {
  "right.ts": program('"GET:/a/:id": { payload_shape: { tags: ["string"], kind: "string:enum{a b}" } }'),
  "uses.ts": program('"GET:/a": { payload_shape: "User" }', ", { uses: [models] }"),
  "field.ts": program('"GET:/a": { payload_shape: { email: "string:emial" } }'),
  "key.ts": program('"POSST:/a": { payload_shape: null }'),
};

let errors: unknown[];
beforeAll(async () => {
  ({ errors } = await compile(files));
});
const errorsIn = (file) => errors.map((error) => JSON.stringify(error)).filter((text) => text.includes(file));

test.each(["right.ts", "uses.ts"])("the statement accepts %s", (file) => {
  expect(errorsIn(file)).toEqual([]);
});

test.each([
  ["field.ts", "Unknown decorator 'emial' for string"],
  ["field.ts", "payload_shape.email"],
  ["key.ts", "Unknown method 'POSST'"],
])("the statement's error in %s says %s", (file, said) => {
  expect(errorsIn(file)).toEqual([expect.stringContaining(said)]);
});
