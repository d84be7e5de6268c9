import { expect, test } from "vitest";
import { generics } from "../support/values-contract.js";
import { mockOf } from "./support.js";

test("a serializer's name is a hint inside an application", () => {
  expect(mockOf("Page<Email>", {}, { ...generics, Email: "string" }).items[0]).toContain("@example.");
});

test("a bigint parameter lands inside an application", () => {
  const serializers = { ...generics, Row: { id: "bigint" } };
  expect(mockOf("Envelope<Row>", { params: { id: 2n ** 70n } }, serializers)).toEqual({ data: { id: 2n ** 70n } });
});
