import { expect, test } from "vitest";
import cases from "../cases/fields.json" with { type: "json" };
import { compile, literal, SAME } from "../support/compile.js";
import { withEachCompiler } from "../support/compilers.js";
import { IMPORT_TAGGED } from "../support/print-type.js";

const contractWith = (field) =>
  literal({ "GET:/": { payload_shape: { field } }, config: { serializers: cases.serializers } });

const text = [
  `import { type ContractTypeError, defineContract, type PayloadOf } from "payloadof"; ${IMPORT_TAGGED} ${SAME}`,
  ...cases.accepted.map(
    ({ field, type, mayBeAbsent }) =>
      `{ const contract = defineContract(${contractWith(field)}); same<Same<PayloadOf<typeof contract, "GET:/">, { field${mayBeAbsent ? "?" : ""}: ${type} }>>(); }`,
  ),
  ...cases.refused.flatMap((field) => [
    "// @ts-expect-error",
    `defineContract(${contractWith(field)});`,
    `same<Same<keyof PayloadOf<${contractWith(field)}, "GET:/">["field"], keyof ContractTypeError<string>>>();`,
  ]),
].join("\n");

withEachCompiler((compiler) => {
  test.each([false, true])(
    "each field string has its type, exactOptionalPropertyTypes %s",
    async (exactOptionalPropertyTypes) => {
      const options = { exactOptionalPropertyTypes, skipLibCheck: false };
      expect((await compile({ "fields.ts": text }, { compiler, options })).errors).toEqual([]);
    },
  );
});
