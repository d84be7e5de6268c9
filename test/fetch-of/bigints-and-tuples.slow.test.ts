import { expect, it } from "vitest";
import { compileLines } from "../support/compile.js";

const header = `import type { FetchOf, Stringify } from "payloadof/client";
const contract = {
  "POST:/ids": { body: { id: "bigint" }, payload_shape: { ids: "bigint:brand{Id}[]", at: ["string", "bigint"] } },
  "GET:/big/:id": { params: { id: "bigint" }, payload_shape: null },
  "GET:/users/:id": { params: { id: "number:brand{UserId}" }, payload_shape: null },
  "GET:/at/:at": { params: { at: ["number", "bool"] }, payload_shape: null },
} as const;
declare const typed: FetchOf<typeof contract>;
declare const stringify: Stringify;
export {};`;

const accepted = {
  "a number for a bigint, both ways": `typed("/ids", { method: "POST", body: stringify({ id: 1 }) }).then(async (r) => { if (r.ok) (await r.json()) satisfies { ids: number[]; at: [string, number] }; });`,
  "digits for a bigint in a path": `typed("/big/123456789012345678901234567890");`,
  "plain text for a brand": `typed("/users/7");`,
  "a tuple in a path": `typed("/at/1,true");`,
};
const refused = {
  "a bigint in JSON.stringify": `typed("/ids", { method: "POST", body: stringify({ id: 1n }) });`,
  "a fraction for a bigint": `typed("/big/1.5");`,
  "a tuple out of order": `typed("/at/true,1");`,
  "a tuple that is short": `typed("/at/1");`,
};
const errorsOf = compileLines(header, { ...accepted, ...refused });

it.each(Object.keys(accepted))("accepts %s", async (name) => {
  expect(await errorsOf(name)).toEqual([]);
});

it.each(Object.keys(refused))("refuses %s", async (name) => {
  expect(await errorsOf(name)).toHaveLength(1);
});
