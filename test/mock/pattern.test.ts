import fc from "fast-check";
import { expect, test } from "vitest";
import { mockOf, refusalOf, samples } from "./support.js";

test.each([
  "^[A-Z]{3}-\\d{4}$",
  "^[^a-zA-Z0-9]+$",
  "^[^\\x00-\\x7f]{2}$",
  "^\\p{Script=Greek}+ \\P{L}\\p{Lu}$",
  "^(cat|dog|(?:bird){2})s?$",
  "^(?<quote>['\"])\\w+\\k<quote>(a|b)\\2$",
  "^\\u{1F600}\\uD83D\\uDE00?[😀-😎]\\x41\\u0042\\cJ\\t\\/\\.$",
  "^[\\]\\\\-]{1,3}?\\s\\S\\W\\D\\b.$",
  "^(?=.*[A-Z])(?=.*\\d)(?=.*[!@#])[A-Za-z\\d!@#]{8,}$",
  "^(?!admin)[a-z]+(?<!x)$",
  "^((25[0-5]|2[0-4]\\d|1?\\d?\\d)\\.){3}\\d$",
  "^(\\w+\\s?)*$",
  "^(((((a*)*)*)*)*)b$",
  "^\\d{300}$",
  "needle",
])("satisfies %s, with variety where there is any", (pattern) => {
  const values = samples({ description: { $shape: "string", pattern, nullable: true } }, { seeds: 40 });
  for (const { description } of values) expect(description).toMatch(new RegExp(pattern, "u"));
  if (pattern !== "needle") expect(new Set(values.map(({ description }) => description)).size).toBeGreaterThan(2);
});

test.each([
  ["string", "^$"],
  ["string:min{40}:max{40}", "^[a-z]+-\\d+$"],
  ["string:max{3}", "^(abcdef|x\\d*)$"],
  ["string:min{20}", "^ab"],
  ["string:min{20}:max{20}", "ab$"],
  ["string:min{5000}", "^(ab|c)+$"],
  ["string:email", "@corp\\.example$"],
  ["string:url", "^https://cdn\\."],
  ["string:uuid", "^0000"],
  ["date", "^1999-"],
  ["datetime", "Z$"],
  [{ $shape: "string", pattern: "^a" }, "z$"],
])("satisfies %j together with %s", ($shape, pattern) => {
  for (const value of samples({ $shape, pattern, nullable: true }, { seeds: 30 })) expect(value).toBeTypeOf("string");
});

test("keeps a hint that the pattern admits", () => {
  expect(mockOf({ email: { $shape: "string", pattern: "^\\S+@\\S+$" } }).email).toMatch(/@example\./);
});

test.each(["^a(?=b)c$", "[]", "^\\uD800$", "^a{99999999999}$"])("asks for an example for %s", (pattern) => {
  expect(refusalOf("Item", { Item: { code: { $shape: "string", pattern } } })).toMatchObject({
    code: "unmockable",
    path: ["config", "serializers", "Item", "code"],
    message: expect.stringContaining('give an "example"'),
  });
});

test("satisfies random patterns", { tags: "long" }, () => {
  const { pattern } = fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom("a", "\\d", "[b-f]", "[^a-z]", "\\p{Lu}", "\\.", "é", "😀", "\\s"),
      tie("pattern").map((inner) => `(${inner})`),
    ),
    piece: fc.tuple(tie("atom"), fc.constantFrom("", "", "?", "+", "*", "{2}", "{1,3}")).map((parts) => parts.join("")),
    branch: fc.array(tie("piece"), { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join("")),
    pattern: fc.array(tie("branch"), { minLength: 1, maxLength: 2 }).map((branches) => branches.join("|")),
  }));
  fc.assert(
    fc.property(pattern, (source) => void samples({ $shape: "string", pattern: `^(?:${source})$` }, { seeds: 5 })),
    { seed: 1, numRuns: 300 },
  );
});
