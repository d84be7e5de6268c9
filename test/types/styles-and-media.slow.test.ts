import { expect, test } from "vitest";
import { compileLines, literal, SAME } from "../support/compile.js";
import { withEachCompiler } from "../support/compilers.js";
import { miswired, wired } from "../support/wire-contract.js";

const header = `import { defineContract, type PayloadOf } from "payloadof"; ${SAME}`;
const events = '{ event: "price"; data: { cents: number }; id?: string } | { event: "done"; id?: string }';
const cases = {
  sound: `const contract = defineContract(${literal(wired)}); same<Same<PayloadOf<typeof contract, "GET:/prices">, ${events}>>();`,
  ...Object.fromEntries(
    miswired.map(([contract], index) => [`fault ${index}`, `defineContract(${literal(contract)});`]),
  ),
};

withEachCompiler((compiler) => {
  const errorsOf = compileLines(header, cases, { compiler });

  test("takes styles, nesting and alternatives, and types named events", async () => {
    expect(await errorsOf("sound")).toEqual([]);
  });

  test.each(miswired.map(([, sentence], index) => ({ sentence, index })))(
    "says $sentence",
    async ({ sentence, index }) => {
      expect(await errorsOf(`fault ${index}`)).toEqual([expect.stringContaining(sentence)]);
    },
  );
});
