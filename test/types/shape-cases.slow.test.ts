import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { checkContract } from "../../src/core.js";
import { compile, literal, SAME } from "../support/compile.js";
import { withEachCompiler } from "../support/compilers.js";
import { openEditor } from "../support/editor.js";
import {
  DOUBLINGS,
  doubling,
  faulty,
  faultySerializers,
  generics,
  typed,
  withField,
  withSerializers,
} from "../support/values-contract.js";

const header = `import { defineContract, mock, validate, type BodyOf, type PayloadOf, type QueryOf, type SerializerOf } from "payloadof"; import { createHandler } from "payloadof/server"; ${SAME}`;

const uses = `${header}
const contract = defineContract({
  "POST:/users/:id": {
    params: { id: "string:uuid:brand{UserId}" },
    query: { page: "number:default{1}", "size?": "number:default{9}", q: "string:optional", at: ["number", "bigint"] },
    body: { role: "string:enum{a b}:default{a}", rows: [{ n: { $shape: "number[]", default: [] } }], patch: "Settings:partial" },
    payload_shape: "Tree<Owner>",
  },
  "POST:/files": { body: "Envelope<file>", status: 204 },
  config: { serializers: { ${literal(generics).slice(1, -1)}, Settings: { dark: "bool:default{false}" }, Chain: ["string", "Chain|null"], Owner: { id: "string:brand{UserId}", team: "number:enum{1 2}:brand{TeamId}" } } },
});
type C = typeof contract;
same<Same<QueryOf<C, "POST:/users/:id">, { page?: number; size?: number; q?: string | null; at: [number, bigint] }>>();
same<Same<BodyOf<C, "POST:/users/:id">, { role?: "a" | "b"; rows: { n?: number[] }[]; patch: { dark?: boolean } }>>();
createHandler(contract, {
  "POST:/users/:id": ({ params, query, body }) => {
    same<Same<typeof query, { page: number; size: number; q?: string | null; at: [number, bigint] }>>();
    same<Same<typeof body, { role: "a" | "b"; rows: { n: number[] }[]; patch: { dark?: boolean } }>>();
    return { payload: { value: { ...mock(contract, "Owner"), id: params.id }, children: [] } };
  },
}, { partial: true });
declare const tree: PayloadOf<C, "POST:/users/:id">;
const text: string = tree.children[0].children[0].value.id;
// @ts-expect-error
tree.value.id = text;
// @ts-expect-error
tree.value.team = 1;
const chain: SerializerOf<C, "Chain"> = ["a", ["b", null]];
same<Same<SerializerOf<C, "Envelope<Page<null>>">, { data: { items: null[]; next: string | null } }>>();
const page: { items: { id: number }[] } = mock(contract, "Page<User>");
// @ts-expect-error
validate(contract, "Page", 1);
// @ts-expect-error
defineContract({ "POST:/": { status: 204, body_type: "application/x-www-form-urlencoded", body: { deep: "Envelope<file>" } }, config: { serializers: { "Envelope<T>": { data: "T" } } } });`;

const sound = typed.map(
  ([shape, type]) =>
    `{ const contract = defineContract(${literal(withField(shape))}); same<Same<PayloadOf<typeof contract, "GET:/">["field"], ${type}>>(); }`,
);
const broken = [
  ...faulty.map(([shape]) => withField(shape)),
  ...faultySerializers.map(([each]) => withSerializers(each)),
];
const blowUps = Object.values(DOUBLINGS).map(
  (body) =>
    `{ const contract = ${literal(doubling(body))} as const; const payload: PayloadOf<typeof contract, "POST:/"> = 1; defineContract(contract); }`,
);

withEachCompiler((compiler) => {
  let errors;
  const errorsIn = (name) => errors.filter(({ file }) => file === name);
  beforeAll(async () => {
    const files = {
      "uses.ts": uses,
      "sound.ts": [header, ...sound].join("\n"),
      "broken.ts": [header, ...broken.map((contract) => `defineContract(${literal(contract)});`)].join("\n"),
    };
    ({ errors } = await compile(files, { compiler }));
  });

  test("gives each shape its type", () => {
    expect(errorsIn("sound.ts")).toEqual([]);
  });

  test("types defaults, brands, tuples and applications as a program uses them", () => {
    expect(errorsIn("uses.ts")).toEqual([]);
  });

  test("refuses each fault once, in the parser's sentence", () => {
    const disagreements = broken.flatMap((contract, index) => {
      const sentence = checkContract(contract)[0].message.replace(/\. Did you mean .*/, "");
      const said = errorsIn("broken.ts").filter(({ line }) => line === index + 2);
      return said.length === 1 && said[0].message.includes(JSON.stringify(sentence)) ? [] : [{ sentence, said }];
    });
    expect(disagreements).toEqual([]);
  });

  test("never gives up on generics that double at each level", { tags: "long" }, async () => {
    const { errors } = await compile({ "blow-ups.ts": [header, ...blowUps].join("\n") }, { compiler });
    expect(errors.filter(({ message }) => message.startsWith("TS2589"))).toEqual([]);
    expect(errors[0].message).toContain("more than 8 applications");
  });
});

describe("the editor", { tags: "long" }, () => {
  const editor = openEditor();
  afterAll(editor.close);
  const serializers =
    '{ "Page<T>": { items: "T[]" }, "Pair<A, B>": ["A", "B"], User: { id: "string" }, Unit: "string" }';

  test.each([
    ["Pa¦", ["Page<", "Pair<"]],
    ["Page<U¦", ["Page<User", "Page<Unit"]],
    ["Page<Us¦>", ["Page<User>"]],
    ["Pair<Us¦[], string>|null", ["Pair<User[], string>|null"]],
    ["Pair<string, Page<nu¦>>", ["Pair<string, Page<null>>", "Pair<string, Page<number>>"]],
  ])("completes %s", (text, offered) => {
    const program = `import { defineContract } from "payloadof";
    defineContract({ "GET:/": { payload_shape: "${text}" }, config: { serializers: ${serializers} } });`;
    expect(editor.completions(program).sort()).toEqual(offered.sort());
  });

  test("shows an application as a flat object", () => {
    const program = `import type { PayloadOf } from "payloadof";
    const contract = { "GET:/": { payload_shape: "Page<User>" }, config: { serializers: ${serializers} } } as const;
    type ¦Shown = PayloadOf<typeof contract, "GET:/">;`;
    expect(editor.hover(program)).toBe("type Shown = { items: { id: string; }[]; }");
  });
});
