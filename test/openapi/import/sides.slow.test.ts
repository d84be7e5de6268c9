import Ajv from "ajv/dist/2020.js";
import { describe, expect, test } from "vitest";
import { is, mock } from "../../../src/index.js";
import { canGenerateCode } from "../../support/code-generation.js";
import { imported, object, ref } from "./documents.js";
import { echoing, markedCases } from "./marked-cases.js";

describe.each([
  ["readOnly", "body"],
  ["writeOnly", "payload"],
])("a %s field in a %s", (mark, part) => {
  const cases = markedCases(mark);

  function expectToAgreeWithAjv(schema, values) {
    const document = echoing(schema, mark);
    const { contract } = imported(document);
    const fits = new Ajv({ strict: false }).compile({ ...schema, components: document.components });
    const mocks = [1, 2, 3, 4, 5].map((seed) => mock(contract, "POST:/", { part, seed }));
    expect(mocks.filter((value) => !fits(value))).toEqual([]);
    expect(values.map((value) => is(contract, "POST:/", value, { part, unknownKeys: "reject" }))).toEqual(
      values.map((value) => fits(value)),
    );
  }

  describe.runIf(canGenerateCode)("travels", () => {
    test.each(cases.filter(({ id }) => id))("if $name", ({ schema }) => {
      expectToAgreeWithAjv(schema, [{ id: 1 }, { id: 1, name: "a" }, { id: "1" }, { name: "a" }]);
    });

    test("at any depth", () => {
      const owner = { allOf: [object({ owner: ref("Base") }), { properties: { owner: { required: ["id"] } } }] };
      expectToAgreeWithAjv(owner, [{ owner: { id: 1 } }, { owner: {} }]);
      expectToAgreeWithAjv({ type: "array", items: ref("Reference") }, [[{ id: 1 }], [{}]]);
    });
  });

  test.each(cases.filter(({ id }) => !id))("is left out if $name", ({ schema, openapi }) => {
    const { contract } = imported(echoing(schema, mark, openapi));
    const verdicts = [{}, { id: 1 }].map((value) => is(contract, "POST:/", value, { part, unknownKeys: "reject" }));
    expect(verdicts).toEqual([true, false]);
  });

  test("may travel if it is one of the keys to choose from", () => {
    const schema = { allOf: [ref("Base")], anyOf: [{ required: ["id"] }, { required: ["name"] }] };
    const { contract } = imported(echoing(schema, mark));
    expect(is(contract, "POST:/", { id: 1 }, { part, unknownKeys: "reject" })).toBe(true);
  });
});
