// @module-tag long
import { expect, test } from "vitest";
import { createFolder } from "../support/folder.js";
import { command, expectRefusal, inChild, succeeded } from "./capped.js";

test.each([
  ["generated code", []],
  ["the walker", ["--disallow-code-generation-from-strings"]],
])("values nest 1,000 deep, with %s", (_name, flags) => {
  const outcomes = inChild(async ({ is, validate, createHandler }) => {
    const serializers = { Node: "Link|null", Link: { next: "Node", "tag?": "string" } };
    const contract = { "POST:/a": { body: "Node", payload_shape: "Node" }, config: { serializers } };
    const handler = createHandler(contract, { "POST:/a": ({ body }) => ({ status: 200, payload: body }) });
    const results = [];
    for (const depth of [1000, 1001]) {
      const body = `${'{"next":'.repeat(depth)}null${"}".repeat(depth)}`;
      const value = JSON.parse(body);
      // Code is generated once a shape has been used often.
      const verdicts = new Set(Array.from({ length: 200 }, () => is(contract, "Node", value)));
      const stripped = validate(contract, "Node", { ...value, extra: 1 }, { unknownKeys: "strip" });
      const headers = { "content-type": "application/json" };
      const response = await handler(new Request("http://localhost/a", { method: "POST", headers, body }));
      const text = await response.text();
      results.push([
        [...verdicts],
        stripped.ok ? JSON.stringify(stripped.value) === body : stripped.issues[0].code,
        response.status,
        text === body || /1,?000/.test(text),
      ]);
    }
    return results;
  }, flags);
  expect(outcomes).toEqual([
    [[true], true, 200, true],
    [[false], "too_deep", 400, true],
  ]);
});

test("a payload's file nests 1,000 deep", () => {
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
  const contract = { config: { serializers: { List: "List[]" } } };
  const folder = createFolder({ "api-contract.json": contract, under: nested(1000), over: nested(1001) });
  succeeded(command(folder, "validate List under"));
  expectRefusal(command(folder, "validate List over"), /more than 1,?000 deep/);
});

test("100 issues are reported, and more are marked as cut off", () => {
  const folder = createFolder({ "api-contract.json": { config: { serializers: { List: "string[]" } } } });
  const reports = [100, 101, 1_000_000].map((length) => {
    folder.write("value.json", Array(length).fill(0));
    const { issues, truncated } = JSON.parse(command(folder, "validate List value.json --json").stdout);
    return `${issues.length} ${truncated}`;
  });
  expect(reports).toEqual(["100 false", "100 true", "100 true"]);
});

test("a request body has 1 MiB, and a multipart one 10 MiB; under maxBodySize, a form has any number of values", () => {
  const statuses = inChild(async ({ createHandler }) => {
    const form = "application/x-www-form-urlencoded";
    const part = '--b\r\nContent-Disposition: form-data; name="a"\r\n\r\n1\r\n';
    const multipart = "multipart/form-data; boundary=b";
    const file = '--b\r\nContent-Disposition: form-data; name="f"; filename="f"\r\n\r\n';
    const bodies = [
      ["application/json", 2 ** 20, '{"a":[', '"1",', '"', '"]}'],
      [form, 2 ** 20, "a=", "1", "", ""],
      [multipart, 10 * 2 ** 20, part + file, "1", "", "\r\n--b--\r\n"],
      [form, 2 ** 20, "", "a=1&", "a=", "", { maxBodySize: 2 ** 20 }],
      [multipart, 10 * 2 ** 20, "", part, part.slice(0, -2), "\r\n--b--\r\n", { maxBodySize: 10 * 2 ** 20 }],
    ];
    const results = [];
    for (const [type, limit, start, item, last, end, options] of bodies) {
      const shape = { a: "string[]", ...(type === multipart && { "f?": "file" }) };
      const contract = { "POST:/a": { body: shape, body_type: type.split(";")[0], status: 204 } };
      const handler = createHandler(contract, { "POST:/a": () => ({ status: 204 }) }, options);
      for (const size of [limit, limit + 1]) {
        const body = (start + item.repeat((limit - 200) / item.length) + last).padEnd(size - end.length, "1") + end;
        const request = new Request("http://localhost/a", { method: "POST", headers: { "content-type": type }, body });
        results.push((await handler(request)).status);
      }
    }
    return results;
  });
  expect(statuses).toEqual(Array(5).fill([204, 413]).flat());
});
