import { expect, test } from "vitest";
import { compile, compileLines, SAME } from "../support/compile.js";
import { withEachCompiler } from "../support/compilers.js";

const HEADER = `import type { BodyOf, ParamsOf, PayloadOf, QueryOf, SerializerOf } from "../../src/index.js";
import type { FetchOf } from "../../src/client.js";
import type { Typed } from "../../src/light.js";
import type { MainBodyType } from "../../src/types/variants.js";
${SAME}
interface Tree { name: string; children: Tree[]; size?: number }
type Payload<Shape> = PayloadOf<{ "GET:/": { payload_shape: Shape } }, "GET:/">;
interface Api {
  config: { serializers: { Tree: Typed<Tree>; "Page<T>": { items: "T[]"; next: Typed<1 | 2> }; Named: { "...": "Tree"; id: "number" }; Leaf: "Tree:omit{children}" } };
  "GET:/trees/:id/:part": { params: Typed<{ id: 1 | 2 }>; query: Typed<{ deep?: boolean }>; payload_shape: "Page<Tree>"; responses: { 404: Typed<{ why: string }>; 409: { payload_shape: Typed<"taken"> } } };
  "PUT:/tree": { body: Typed<Tree | undefined>; payload_shape: Typed<Tree> };
}
type Get = "GET:/trees/:id/:part";
declare const typed: FetchOf<Api>;`;

const equal = (left, right) => `same<Same<${left}, ${right}>>();`;
const exact = (type) => equal(`Payload<Typed<${type}>>`, type);

const CASES = {
  "a recursive interface": exact("Tree"),
  "a union": exact("Tree | string | null"),
  "a plain string, which is not widened": exact("string"),
  "a literal, which is no field string": exact(`"number"`),
  "an object with marked keys": exact(`{ "a?": 1; $shape: 2 }`),
  any: exact("any"),
  unknown: exact("unknown"),
  never: exact("never"),
  "a field": equal(`Payload<{ a: Typed<Tree>; "b?": Typed<1> }>`, "{ a: Tree; b?: 1 }"),
  "an item": equal("Payload<[Typed<Tree>]>", "Tree[]"),
  "a generic's argument and field": equal("PayloadOf<Api, Get>", "{ items: Tree[]; next: 1 | 2 }"),
  "an entry of responses": equal("PayloadOf<Api, Get, 404>", "{ why: string }"),
  "a response's payload": equal("PayloadOf<Api, Get, 409>", `"taken"`),
  "some of the parameters": equal("ParamsOf<Api, Get>", "{ id: 1 | 2; part: string }"),
  "a query": equal("QueryOf<Api, Get>", "{ deep?: boolean }"),
  "an optional body": equal(`BodyOf<Api, "PUT:/tree">`, "Tree | undefined"),
  "a spread": equal(`SerializerOf<Api, "Named">`, "{ name: string; children: Tree[]; size?: number; id: number }"),
  "an omission": equal(`SerializerOf<Api, "Leaf">`, "{ name: string; size?: number }"),
  "a form, by its file": equal("MainBodyType<{ body: Typed<{ file?: File }> }, unknown>", `"multipart/form-data"`),
  "JSON, if it is any": equal("MainBodyType<{ body: Typed<any> }, unknown>", `"application/json"`),
  "an answer of FetchOf": `typed("/trees/1/x").then(async (answer) => { if (answer.status === 404) (await answer.json()).why.length; });`,
};

withEachCompiler((compiler) => {
  const options = { types: ["node"] };
  const errorsOf = compileLines(HEADER, CASES, { compiler, options });

  test.each(Object.keys(CASES))("Typed can be %s", async (name) => {
    expect(await errorsOf(name)).toEqual([]);
  });

  test("the Hono and Elysia tests have the types that they expect", async () => {
    const imports = ["from-hono.test.js", "from-elysia.test.js"].map((name) => `import "../../test/light/${name}";`);
    const { errors } = await compile({ "apps.ts": imports.join("\n") }, { compiler, options });
    expect(errors).toEqual([]);
  });
});
