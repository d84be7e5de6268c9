// @module-tag long
import { Ajv, type Options } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import fc from "fast-check";
import { expect, test } from "vitest";
import { modelOf } from "../../src/grammar/model.js";
import { shapeOf } from "../../src/grammar/target.js";
import { jsonSchemaOf } from "../../src/json-schema/document.js";
import type { Dialect } from "../../src/json-schema/style.js";
import { createValidator } from "../../src/validator/validator.js";
import cases from "../cases/fields.json" with { type: "json" };
import goTimes from "../cases/go-times.json" with { type: "json" };
import { rolled } from "../support/arbitrary/dice.js";
import { valueNear } from "../support/arbitrary/values.js";
import { validContract } from "../support/arbitrary-contract.js";
import { canGenerateCode } from "../support/code-generation.js";
import { modelShapeOf } from "../support/shapes.js";
import { expectAgreement, PRECISION } from "./agreement.js";

/** Ajv knows exclusive bounds only as numbers, where OpenAPI 3.0 has a flag beside the bound. */
function readExclusiveFlags(ajv) {
  ajv.opts.validateSchema = false;
  for (const [keyword, bound] of Object.entries({ exclusiveMinimum: "minimum", exclusiveMaximum: "maximum" })) {
    const validate = (isOpen, value, schema) => !isOpen || value !== schema[bound];
    ajv.removeKeyword(keyword).addKeyword({ keyword, type: "number", schemaType: "boolean", validate });
  }
}

function ajvFor(dialect: Dialect, options?: Options) {
  const ajv = new (dialect === "draft-2020-12" ? Ajv2020 : Ajv)({
    strict: true,
    ownProperties: true,
    ...PRECISION,
    ...options,
  });
  if (dialect === "openapi-3.0") readExclusiveFlags(ajv);
  return addFormats(dialect === "openapi-3.0" ? ajv.addKeyword("example") : ajv);
}

test.runIf(canGenerateCode).each(["draft-2020-12", "draft-07", "openapi-3.0"] as const)(
  "Ajv agrees on random contracts in %s",
  (dialect) => {
    const ajv = ajvFor(dialect);
    const verdicts = { true: 0, false: 0 };
    const samples = validContract({ jsonOnly: true })
      // Ajv skips a property of this name.
      .filter((contract) => !JSON.stringify(contract).includes('"__proto__'))
      .chain((contract) =>
        rolled((dice) => {
          const target = dice.pick([...modelOf(contract).serializerNames(), ...modelOf(contract).routeKeys()]);
          const values = Array.from({ length: 12 }, () => valueNear(dice, shapeOf(contract, target)));
          return { contract, target, values, closed: dice.oneIn(2) };
        }),
      );
    fc.assert(
      fc.property(samples, ({ contract, target, values, closed }) => {
        const shape = shapeOf(contract, target);
        const theirs = ajv.compile(JSON.parse(JSON.stringify(jsonSchemaOf(shape, { dialect, closed }))));
        const ours = createValidator(shape, closed ? "reject" : "allow");
        for (const value of values) {
          expectAgreement(shape, theirs, value, ours.is(value), dialect);
          verdicts[`${ours.is(value)}`]++;
        }
      }),
      { seed: 1, numRuns: 150, endOnFailure: true },
    );
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(300);
  },
);

function disagreements(options: Options) {
  const ajv = ajvFor("draft-2020-12", options);
  const times = Object.entries(goTimes).map(([field, valid]) => ({ field, valid, invalid: [] }));
  return [...cases.accepted, ...times].flatMap(({ field, valid, invalid }) => {
    const theirs = ajv.compile(
      jsonSchemaOf(modelShapeOf({ a: field }, cases.serializers), { dialect: "draft-2020-12" }),
    );
    return [...valid.filter((a) => !theirs({ a })), ...invalid.filter((a) => theirs({ a }))];
  });
}

test.runIf(canGenerateCode)(
  "with formats as mere notes, Ajv differs on the field cases only by the length of a month",
  () => {
    expect(disagreements({ validateFormats: false })).toEqual([
      "2023-02-29",
      "02-29-23",
      "2022-02-30T00:00:00Z",
      "Feb 30 07:40:43",
    ]);
  },
);

test.runIf(canGenerateCode)(
  "with formats checked, that is left only in other layouts, and Ajv wants ASCII in an email address",
  () => {
    expect(disagreements({})).toEqual(["zoë@bücher.example", "02-29-23", "Feb 30 07:40:43"]);
  },
);
