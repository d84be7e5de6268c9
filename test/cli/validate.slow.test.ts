import { expect, test } from "vitest";
import { payloadof, shop } from "./run.js";

const validate = (args, input = "") => payloadof(shop, `validate ${args}`, { input });

test("passes a payload that fits", () => {
  const stderr = "order.json fits GET:/orders/:id\n";
  expect(validate("GET:/orders/:id order.json")).toEqual({ status: 0, stdout: "", stderr });
});

test("gives the line and column of each issue", () => {
  const { status, stdout } = validate("GET:/orders/:id broken-order.json");
  expect(status).toBe(1);
  expect(stdout.match(/^\S+ error: [^:]+/gm)).toEqual([
    "broken-order.json:4:15: error: order.status",
    "broken-order.json:8:40: error: order.lines[1].quantity",
    "broken-order.json:12:18: error: order.placed_at",
  ]);
});

test("reads standard input as PowerShell saves it; --strict rejects unknown keys", () => {
  const input = Buffer.from('\ufeff{ // why\r\n  "title": "é",\r\n  "__proto__": 1,\r\n}', "utf16le");
  expect(validate("Problem", input).status).toBe(0);
  expect(JSON.parse(validate("Problem - --strict --json", input).stdout)).toMatchObject({
    ok: false,
    truncated: false,
    issues: [{ file: "<stdin>", line: 3, column: 3, path: ["__proto__"], code: "unknown_key" }],
  });
});

test.each([
  ["GET:/orders/:id --status 404", '{"title": ""}', 0, "fits"],
  ["GET:/products --part query", '{"limit": 0}', 1, "<stdin>:1:11: error: limit"],
  ["Problem", "\n {}", 1, "<stdin>:2:2: error: title"],
  ["Problem", '{"title": 1, "title": ""}', 0, "<stdin>:1:14: warning: title: Duplicate key"],
  ["DELETE:/orders/:id", "", 0, "fits"],
  ["DELETE:/orders/7", "", 0, "fits DELETE:/orders/:id"],
  ["get:https://shop.test/orders/7?a=1 --status 404", "{}", 1, "does not fit GET:/orders/:id"],
  ["http://localhost:3000/orders/7 order.json", "", 0, "fits GET:/orders/:id"],
  ["/orders/7 order.json", "", 0, "fits GET:/orders/:id"],
  ["PUT:/orders/7", "{}", 2, "That path has GET"],
  ["GET:/order/:id", "{}", 2, "Did you mean 'GET:/orders/:id'?"],
  ["Problem", "", 2, "Empty"],
  ["Problem", "<html>", 2, "Not valid JSON"],
  ["Problem no.json", "", 2, "no.json: error: No such file"],
  ["Problm", "{}", 2, "Did you mean 'Problem'?"],
  ["GET:/products --status 404", "{}", 2, "No response has status 404"],
])("`validate %s` of %j exits with %i", (args, input, expected, message) => {
  const { status, stdout, stderr } = validate(args, input);
  expect([status, stdout + stderr]).toEqual([expected, expect.stringContaining(message)]);
});

test("says when issues were left out", () => {
  const input = JSON.stringify({ items: Array(200).fill(1), next_cursor: null });
  expect(validate("GET:/products", input).stderr).toContain("more than 100 errors");
});

test("stops reading standard input at the limit", { tags: "long" }, () => {
  const { status, stderr } = validate("Problem", Buffer.alloc(65 * 2 ** 20, " "));
  expect([status, stderr]).toEqual([2, expect.stringContaining("64 MiB")]);
});
