import { expect, test } from "vitest";
import { listExpectations } from "../../src/client/errors.js";
import { Hider } from "../../src/http/secrets/hider.js";
import { secrecyOf } from "../../src/http/secrets/secrecy.js";
import { validatorOf } from "../support/shapes.js";

const config = { security_schemes: { key: { type: "apiKey", in: "query", name: "k" } } };
const hider = () => new Hider(secrecyOf({ routes: [], config }));

test.each([
  ["an enum", { $shape: "string", enum: ["yes, got it"] }, 'Expected "yes,\\u0020got it"'],
  ["a pattern", { $shape: "string", pattern: "^a, got b$" }, "Expected a string that matches /^a,\\u0020got b$/u"],
])("%s that holds the words between a message's halves doesn't move the cut", (_, shape, expected) => {
  const validator = validatorOf({ k: shape });
  // The later calls run generated code.
  for (let call = 0; call < 25; call++) {
    const { issues } = validator.validate({ k: "hunter2" });
    expect(hider().issue(issues[0]).message).toBe(`${expected}, got [hidden]`);
    expect(listExpectations(issues)).toBe(`k: ${expected}`);
  }
});

test("a value that holds those words is hidden whole", () => {
  const { issues } = validatorOf({ k: "number" }).validate({ k: "a, got hunter2" });
  expect(hider().issue(issues[0]).message).toBe("Expected a number, got [hidden]");
  expect(listExpectations(issues)).toBe("k: Expected a number");
});
