import { expect, test } from "vitest";
import { compile, literal } from "../support/compile.js";
import { withCompiler } from "../support/compilers.js";

async function instantiationsOf(compiler, program) {
  const { errors, instantiations } = await compile({ "api.ts": program }, { compiler });
  expect(errors).toEqual([]);
  return instantiations;
}

/** `pageOf` gives the shape of a page of one serializer. */
function pagedProgram(pageOf) {
  const names = Array.from({ length: 500 }, (_, index) => `Thing${index}`);
  const serializers = {
    "Page<T>": { items: "T[]", next: "string|null" },
    ...Object.fromEntries(names.map((name) => [name, { [name]: "string" }])),
  };
  const routes = Object.fromEntries(names.map((name) => [`GET:/${name}`, { payload_shape: pageOf(name) }]));
  const use = (name) =>
    `const page${name}: PayloadOf<typeof contract, "GET:/${name}"> = { items: [{ ${name}: "" }], next: null };`;
  return `import type { PayloadOf } from "payloadof";
const contract = ${literal({ ...routes, config: { serializers } })} as const;
${names.map(use).join("\n")}`;
}

withCompiler("5.9", (compiler) => {
  test("500 routes of Page<X> cost at most twice the same spelt out", async () => {
    const speltOut = await instantiationsOf(
      compiler,
      pagedProgram((name) => ({ items: `${name}[]`, next: "string|null" })),
    );
    expect(
      await instantiationsOf(
        compiler,
        pagedProgram((name) => `Page<${name}>`),
      ),
    ).toBeLessThanOrEqual(2 * speltOut);
  });
});
