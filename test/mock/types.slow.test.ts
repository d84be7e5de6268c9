import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile, SAME } from "../support/compile.js";
import { withEachCompiler } from "../support/compilers.js";

const program = `import { fakerDE } from "@faker-js/faker";
import { type MockOptions, mock } from "payloadof";
${SAME}
const contract = {
  "POST:/pets": { body: { photo: "file" }, payload_shape: { pets: ["Cat|Dog"], extra: "unknown" }, responses: { 404: "bool" } },
  config: { serializers: { Pet: "Cat|Dog|null", Cat: { kind: "string:enum{cat}", "friend?": "Cat" }, Dog: { kind: "string:enum{dog}", age: "number" } } },
} as const;
const dog = mock(contract, "Dog", { overrides: { age: 1 }, faker: fakerDE, params: { id: 1, on: true } });
same<Same<typeof dog, { kind: "dog"; age: number }>>();
const missing = mock(contract, "POST:/pets", { status: 404, overrides: true });
same<Same<typeof missing, boolean>>();
const options: MockOptions<typeof dog> = { seed: 1, overrides: { age: 1 } };
mock(contract, "Dog", options);
mock(contract, "POST:/pets", { overrides: { pets: [{ kind: "dog" }, { friend: { friend: {} } }], extra: { any: 1 } } });
mock(contract, "POST:/pets", { part: "body", overrides: { photo: new Blob([]) } });
mock(contract, "Pet", { overrides: { age: 1 } });
mock(contract, "Pet", { overrides: { friend: {} } });
mock(contract, "Pet", { overrides: null });
// @ts-expect-error
mock(contract, "Pet", { overrides: { kind: "dog", aeg: 1 } });
const widened = mock({ "GET:/a": { payload_shape: "string" as string } }, "GET:/a", { overrides: { any: 1 } });
same<Same<typeof widened, unknown>>();
// @ts-expect-error
mock(contract, "Dog", { overrides: { age: 1, aeg: 1 } });
// @ts-expect-error
mock(contract, "POST:/pets", { overrides: { pets: [{ friend: { kidn: "cat" } }] } });
// @ts-expect-error
mock(contract, "Dog", { overrides: { age: "1" } });
// @ts-expect-error
mock(contract, "POST:/pets", { part: "body", overrides: { photo: {} } });
// @ts-expect-error
mock(contract, "POST:/pets", { status: 500 });
// @ts-expect-error
mock(contract, "Dog", { params: { id: [1] } });
const rows = { config: { serializers: { "Box<T>": { data: "T" }, Row: { id: "string:brand{Id}", big: "bigint", at: [{ a: "number", b: "bool" }, "string"] } } } } as const;
const { id } = mock(rows, "Row", { params: { big: 1n } });
mock(rows, "Box<Row>", { overrides: { data: { id, big: 1n, at: [{ a: 1 }] } } });
mock(rows, "Row", { overrides: { at: [undefined, "a"] } });
// @ts-expect-error
mock(rows, "Row", { overrides: { at: ["a"] } });
// @ts-expect-error
mock(rows, "Row", { overrides: { id: "a" } });
`;

withEachCompiler((compiler) => {
  test("overrides are checked and leave the result's type alone, and the page's examples compile", async () => {
    const page = readFileSync(new URL("../../docs/mocks.md", import.meta.url), "utf8");
    const examples = [...page.matchAll(/```ts\n(.*?)```/gs)].map(([, code], index) => [`example${index}.ts`, code]);
    expect(examples).not.toEqual([]);
    expect((await compile({ "main.ts": program, ...Object.fromEntries(examples) }, { compiler })).errors).toEqual([]);
  });
});
