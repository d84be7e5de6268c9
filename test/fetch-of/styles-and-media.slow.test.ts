import { expect, it } from "vitest";
import { compileLines } from "../support/compile.js";

const header = `import type { FetchOf } from "payloadof/client";
const contract = {
  "GET:/q": {
    query: {
      "ids?": { $shape: "number[]", style: "comma" }, "plain?": "number[]", "piped?": "Piped", "tree?": "Tree",
      "at?": { $shape: { x: "number" }, style: "json" }, "items?": [{ price: "number" }],
    },
    status: 204,
  },
  "POST:/chat": {
    body: { prompt: "string" }, body_alternatives: { "multipart/form-data": { image: "file" } },
    payload_shape: { answer: "string" }, payload_alternatives: { "text/event-stream": { delta: "string" } },
  },
  "GET:/two": { payload_shape: { a: "string" }, payload_alternatives: { "application/v2+json": { b: "string" } } },
  "GET:/prices": { payload_events: { price: { cents: "number" } } },
  config: { serializers: { Piped: { $shape: "bool[]", style: "pipe" }, Tree: { n: "number", kids: "Tree[]" } } },
} as const;
declare const typed: FetchOf<typeof contract>;
export {};`;

const json = (call, type) => `typed(${call}).then(async (r) => { if (r.ok) (await r.json()) satisfies ${type}; });`;
const accepted = {
  "a comma list": `typed("/q?ids=1,2");`,
  "a serializer's style": `typed("/q?piped=true|false");`,
  "JSON in its style": `typed('/q?at={"x":1}');`,
  "brackets and indexes": `typed("/q?plain[]=1&items[0][price]=2&items%5B1%5D%5Bprice%5D=3");`,
  "a shape that recurs": `typed("/q?tree[n]=1&tree[kids][0][n]=2");`,
  "a form as an alternative": json(`"/chat", { method: "POST", body: new FormData() }`, "{ answer: string }"),
  "either JSON type": json(`"/two"`, "{ a: string } | { b: string }"),
};
const refused = {
  "a wrong item in a comma list": `typed("/q?ids=1,x");`,
  "commas without the style": `typed("/q?plain=1,2");`,
  "an unknown nested key": `typed("/q?items[0][prize]=2");`,
  "a wrong nested value": `typed("/q?tree[kids][0][n]=x");`,
  "a form that is no alternative": `typed("/chat", { method: "POST", body: new URLSearchParams() });`,
  "only the main JSON type": json(`"/two"`, "{ a: string }"),
  "events as JSON": json(`"/prices"`, "{ event: string }"),
};
const errorsOf = compileLines(header, { ...accepted, ...refused });

it.each(Object.keys(accepted))("accepts %s", async (name) => {
  expect(await errorsOf(name)).toEqual([]);
});

it.each(Object.keys(refused))("refuses %s", async (name) => {
  expect(await errorsOf(name)).toHaveLength(1);
});
