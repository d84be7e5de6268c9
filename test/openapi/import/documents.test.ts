import { describe, expect, test } from "vitest";
import { diff, fromOpenAPI, toOpenAPI } from "../../../src/openapi.js";
import { wired } from "../../support/wire-contract.js";
import { imported } from "./documents.js";
import { caseOf } from "./operations.js";

const CONTINUED = `swagger: "2.0"
info:
  title: t
  version: "1"
  description: "one
  two"
paths: {}
`;

test("an operation's own server gives a warning", () => {
  expect(imported(caseOf("operation-server")).pointers).toEqual(["/paths/~1a/post/servers"]);
});

test("an undefined scheme is dropped, so the contract exports", () => {
  const { contract, pointers } = imported(caseOf("undefined-scheme"));
  expect(pointers).toEqual(["/security"]);
  expect(toOpenAPI(contract).security).toBeUndefined();
});

test("a $ref in an extension exports as its target", () => {
  expect(toOpenAPI(imported(caseOf("ref-in-extension")).contract).paths["/a"].get["x-policy"]).toEqual(["a"]);
});

test("a quoted value may go on at its key's indent", () => {
  expect(imported(CONTINUED).contract.config.info.description).toBe("one two");
});

test("a fault after such a value keeps its line", () => {
  expect(() => fromOpenAPI(`${CONTINUED}paths: {}\n`)).toThrow(/Duplicate key.*line 8/);
});

describe("our own export", () => {
  const back = (contract) => imported(toOpenAPI(contract)).contract;

  test.each(Object.keys(wired))("comes back with the same %s", (key) => {
    const { "x-note": _, ...alternatives } = wired["POST:/chat"].body_alternatives;
    const contract = { ...wired, "POST:/chat": { ...wired["POST:/chat"], body_alternatives: alternatives } };
    expect(back(contract)[key]).toMatchObject(contract[key]);
  });

  test("keeps a 200 with no body", () => {
    const contract = { "GET:/a": { payload_shape: null } };
    expect(diff(contract, back(contract))).toEqual([]);
  });
});
