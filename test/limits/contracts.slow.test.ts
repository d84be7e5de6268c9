// @module-tag long
import { describe, expect, test } from "vitest";
import { createFolder } from "../support/folder.js";
import { command, expectRefusal, inChild, succeeded } from "./capped.js";

const withPayload = (shape) => JSON.stringify({ "GET:/a": { payload_shape: shape } });

test("a file of 64 MiB is read to its last line, and one byte more is refused", () => {
  const route = JSON.stringify({ payload_shape: { id: "number:int" }, description: `${"word ".repeat(1300)}\n` });
  const routes = Array.from({ length: 10_000 }, (_, at) => `"GET:/${at}":${route},\n`).join("");
  const text = `{${routes}"GET:/a":{"status":204,"sumary":""}}`.padEnd(64 * 2 ** 20);
  const folder = createFolder({ "api-contract.json": text });
  expect(succeeded(command(folder, "check"))).toMatch(/json:10001:24.*sumary/);
  folder.write("api-contract.json", `${text} `);
  expectRefusal(command(folder, "check"), /limit of 64 MiB/);
});

test("a file of 63 MiB that is all escapes is read in the same heap", () => {
  const description = "a\n".repeat(21 * 2 ** 20);
  const folder = createFolder({
    "api-contract.json": JSON.stringify({ "GET:/a": { status: 204, description, 'su"mary': "" } }),
  });
  expect(succeeded(command(folder, "check"))).toMatch(/json:1:66060\d{3}.*su"mary/);
});

describe("shapes", () => {
  const nest = (depth, wrap, leaf) => Array.from({ length: depth }).reduce(wrap, leaf);
  const deep = (depth, leaf = "string") => ({
    "GET:/a": { payload_shape: nest(depth, (inner) => ({ a: inner }), leaf) },
    "GET:/b": { payload_shape: nest(depth, (inner) => ({ $shape: [inner], min_items: 1, max_items: 1 }), leaf) },
  });
  const files = (depth) => ({ "api-contract.json": JSON.stringify(deep(depth)), "new.json": deep(depth, "number") });

  test("200 deep go through every command", () => {
    const folder = createFolder(files(200));
    folder.write("value.json", succeeded(command(folder, "mock GET:/a")));
    expect(folder.read("value.json").match(/{/g)).toHaveLength(200);
    succeeded(command(folder, "validate GET:/a value.json"));
    succeeded(command(folder, "types"));
    succeeded(command(folder, "docs"));
    for (const file of ["openapi.json", "openapi.yaml"]) {
      succeeded(command(folder, `export --out ${file}`));
      succeeded(command(folder, `import ${file} --out back.json --force --strict`));
      succeeded(command(folder, "validate GET:/a value.json -c back.json"));
    }
    const { changes } = JSON.parse(command(folder, "diff back.json new.json --json").stdout);
    expect(changes.map(({ breaking }) => breaking)).toEqual([true, true]);
  });

  test.each(["check", "mock GET:/a", "export", "types", "diff new.json new.json"])("201 deep stop %s", (args) => {
    expectRefusal(command(createFolder(files(201)), args), /nested more than 200 deep/);
  });
});

test("count goes to 10,000", () => {
  const folder = createFolder({
    "under.json": withPayload("bool:count{10000}[]"),
    "over.json": withPayload("bool:count{10001}[]"),
  });
  expect(JSON.parse(succeeded(command(folder, "mock GET:/a -c under.json")))).toHaveLength(10_000);
  expectRefusal(command(folder, "mock GET:/a -c over.json"), /count.*10,?000/);
});

describe("a mock", () => {
  test("has up to 1,000,000 values", () => {
    const outcomes = inChild(({ mock, is, outcome }) =>
      // The array is a value too.
      [999_999, 1_000_000].map((length) => {
        const contract = { "GET:/a": { payload_shape: { $shape: "string:uuid[]", min_items: length } } };
        return outcome(() => is(contract, "GET:/a", mock(contract, "GET:/a")));
      }),
    );
    expect(outcomes).toEqual([true, "too_large"]);
  });

  test("of that size is printed", () => {
    const rows = (length) => withPayload({ $shape: [{ id: "number:int", name: "string" }], min_items: length });
    const folder = createFolder({ "under.json": rows(333_333), "over.json": rows(333_334) });
    expect(JSON.parse(succeeded(command(folder, "mock GET:/a -c under.json")))).toHaveLength(333_333);
    expectRefusal(command(folder, "mock GET:/a -c over.json"), /more than 1,000,000 values/);
  });
});
