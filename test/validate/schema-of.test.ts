import { FormApi } from "@tanstack/form-core";
import { expect, test } from "vitest";
import { ContractError } from "../../src/model/contract-error.js";
import { validatorFor } from "../../src/validate/lookup.js";
import { schemaOf } from "../../src/validate/schema-of.js";
import { ValidationError } from "../../src/walker/issue.js";

const contract = {
  "POST:/users": { body: { email: "string:email", pets: [{ name: "string:min{1}" }] }, status: 204 },
  config: { serializers: { User: { id: "number" } } },
} as const;

test("its functions work unbound, and validate is the validator's own", () => {
  const { is, validate, parse } = schemaOf(contract, "User", { unknownKeys: "strip" });
  expect([{ id: 1 }, {}].filter(is)).toEqual([{ id: 1 }]);
  expect(parse({ id: 1, extra: 2 })).toEqual({ id: 1 });
  expect(() => parse({})).toThrow(ValidationError);
  expect(validate).toBe(validatorFor(contract, "User", { unknownKeys: "strip" }).validate);
});

test("an unknown target throws at once", () => {
  expect(() => schemaOf(contract, "Usr" as "User")).toThrow(ContractError);
});

test("TanStack Form puts each issue on its field, and submits once they are fixed", async () => {
  const submitted: unknown[] = [];
  const form = new FormApi({
    defaultValues: { email: "nope", pets: [{ name: "" }] },
    validators: { onChange: schemaOf(contract, "POST:/users", { part: "body" }) },
    onSubmit: ({ value }) => submitted.push(value),
  });
  const unmount = form.mount();
  await form.handleSubmit();
  expect(submitted).toEqual([]);
  expect(form.state.errorMap.onChange).toMatchObject({
    email: [{ message: 'Expected an email address, got "nope"' }],
    "pets[0].name": [{ code: "too_small" }],
  });
  form.setFieldValue("email", "a@b.co");
  form.setFieldValue("pets[0].name", "Rex");
  await form.handleSubmit();
  expect(submitted).toEqual([{ email: "a@b.co", pets: [{ name: "Rex" }] }]);
  unmount();
});

test.each([
  ["allow", undefined, undefined],
  ["strip", undefined, false],
  ["reject", false, false],
] as const)("under %s, additionalProperties is %s going in and %s coming out", (unknownKeys, ...expected) => {
  const { input, output } = schemaOf(contract, "User", { unknownKeys })["~standard"].jsonSchema;
  expect([input, output].map((convert) => convert({ target: "draft-07" }).additionalProperties)).toEqual(expected);
});

test.each(["draft-04", "toString"])("the JSON Schema target %s is refused by name", (target) => {
  expect(() => schemaOf(contract, "User")["~standard"].jsonSchema.input({ target })).toThrow(
    `'${target}': use draft-2020-12`,
  );
});
