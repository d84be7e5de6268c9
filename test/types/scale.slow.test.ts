import { expect, test } from "vitest";
import { compile, literal, SAME } from "../support/compile.js";
import { withCompiler, withEachCompiler } from "../support/compilers.js";

const range = (length) => Array.from({ length }, (_, index) => index);
const header = `import { defineContract, mock, type PayloadOf, type SerializerOf } from "payloadof"; ${SAME}`;

withCompiler("5.9", (compiler) => {
  test("1,000 routes and 400 serializers that refer to each other compile, with declarations", async () => {
    const serializers = range(400).map((index) => [
      `Model${index}`,
      {
        id: "string:uuid",
        note: "string:optional",
        next: `Model${(index + 1) % 400}|null`,
        all: `Model${(index * 7) % 400}[]`,
      },
    ]);
    const routes = range(1000).map((index) => [
      `GET:/things${index}/:id`,
      { payload_shape: { thing: `Model${index % 400}` } },
    ]);
    const contract = Object.fromEntries([...routes, ["config", { serializers: Object.fromEntries(serializers) }]]);
    const uses = range(1000).map(
      (index) =>
        `same<Same<PayloadOf<typeof contract, "GET:/things${index}/:id">["thing"]["all"][0]["id"], string>>();`,
    );
    const text = [header, `export const contract = defineContract(${literal(contract)});`, ...uses].join("\n");
    const { errors } = await compile({ "big.ts": text }, { compiler, options: { noEmit: false, composite: true } });
    expect(errors).toEqual([]);
  });
});

withEachCompiler((compiler) => {
  test("takes shapes 50 deep, and an enum of 1,500", async () => {
    const nest = (wrap, core) => range(50).reduce((inner) => wrap(inner), core);
    const members = range(1500).map((index) => `member_${index}`);
    const serializers = {
      Objects: nest((inner) => ({ inner }), "string"),
      Marked: nest((inner) => ({ "inner?": inner }), "string"),
      Arrays: nest((inner) => [inner], "string"),
      Brackets: `string${"[]".repeat(50)}`,
      Many: `string:enum{${members.join(" ")}}`,
    };
    const text = `${header}
    const contract = defineContract(${literal({ config: { serializers } })});
    const objects: string = mock(contract, "Objects")${".inner".repeat(50)};
    const marked: string | undefined = mock(contract, "Marked")${"?.inner".repeat(50)};
    same<Same<SerializerOf<typeof contract, "Arrays">${"[0]".repeat(50)}, string>>();
    same<Same<SerializerOf<typeof contract, "Brackets">${"[0]".repeat(50)}, string>>();
    same<Same<SerializerOf<typeof contract, "Many">, ${members.map(literal).join(" | ")}>>();
    // @ts-expect-error
    defineContract(${literal({ "GET:/": { payload_shape: nest((inner) => ({ inner }), "strng") } })});`;
    expect((await compile({ "deep.ts": text }, { compiler })).errors).toEqual([]);
  });
});
