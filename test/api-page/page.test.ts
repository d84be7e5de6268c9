import { expect, test } from "vitest";
import shop from "../../examples/shop/api-contract.json" with { type: "json" };
import { writePage } from "../../src/api-page/page.js";
import { mock } from "../../src/mock/mock.js";
import { expectValid } from "../openapi/export/support.js";
import { canGenerateCode } from "../support/code-generation.js";
import { documentIn } from "./support.js";

const renderer = { script: "", style: "", licence: "" };
const exampleIn = (holder) => Object.values(holder.content)[0].example;

test.runIf(canGenerateCode)("examples are seeded mocks, in a document that is still valid", async () => {
  const document = documentIn(await writePage(shop, renderer, { seed: 7 }));
  const { requestBody, responses } = document.paths["/orders"].post;
  expect(exampleIn(requestBody)).toEqual(mock(shop, "POST:/orders", { seed: 7, part: "body" }));
  expect(exampleIn(responses[422])).toEqual(mock(shop, "POST:/orders", { seed: 7, status: 422 }));
  await expectValid(document);
});

test("what cannot be mocked, is huge or is a file has no example, and meta stays out", async () => {
  const page = await writePage(
    {
      "POST:/a": {
        body: { photo: "file", more: "file[]", kind: "string:enum{a}" },
        payload_shape: { $shape: "string", pattern: "^(?=a)b$" },
        responses: { 400: "string:uuid:count{9999}[]", 404: { payload_shape: { "all?": "string:count{9999}[]" } } },
        meta: { role: "secret-role" },
      },
    },
    renderer,
  );
  const { requestBody, responses } = documentIn(page).paths["/a"].post;
  expect([requestBody, ...Object.values(responses)].map(exampleIn)).toEqual([{ kind: "a" }, undefined, undefined, {}]);
  expect(page).not.toContain("secret-role");
});

test("no text of the contract can open or close a tag", async () => {
  const text = "</title></script><!--<script>$&";
  const page = await writePage({ config: { info: { title: text } } }, renderer);
  expect(page.match(/</g)).toEqual((await writePage({}, renderer)).match(/</g));
  expect(documentIn(page).info.title).toBe(text);
});

test.each([
  ["/v1", ""],
  ["https://API.example.com:8443/v1/{version}", " https://api.example.com:8443"],
  ["https://{region}.example.com", " https:"],
  [{ url: "{scheme}://example.com", variables: { scheme: { default: "http" } } }, " http:"],
  ["https://a.example; script-src *", " https:"],
])("the policy for the server %j", async (server, sources) => {
  const page = await writePage({ config: { servers: [server] } }, renderer);
  expect(page).toContain(`; connect-src 'self'${sources}; base-uri`);
});
