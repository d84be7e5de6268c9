import { expect, test } from "vitest";
import { validate } from "../../../src/index.js";
import { imported, STRING } from "./documents.js";
import { caseOf, routeOf, swaggerOf } from "./operations.js";

test("a stream is kept beside JSON", () => {
  expect(routeOf(caseOf("json-or-sse"))).toEqual({
    payload_shape: { "a?": "string" },
    payload_alternatives: { "text/event-stream": { "d?": "string" } },
  });
});

test("JSON is the main type though text comes first", () => {
  expect(routeOf(caseOf("no-accept"))).toEqual({
    payload_shape: "string",
    payload_alternatives: { "text/plain": "string" },
  });
});

test("multipart is the main type for a file", () => {
  expect(routeOf(caseOf("upload-lost"))).toMatchObject({
    body: { image: "file" },
    body_type: "multipart/form-data",
    body_alternatives: { "application/json": { image: "string" } },
  });
});

test("merge-patch is the main type for an object", () => {
  expect(routeOf(caseOf("patch-types")).body_type).toBe("application/merge-patch+json");
});

test("the JSON Patch beside it takes a list", () => {
  const options = { part: "body", mediaType: "application/json-patch+json" };
  const { contract } = imported(caseOf("patch-types"));
  expect(validate(contract, "PATCH:/a", [{ op: "remove", path: "/a" }], options).ok).toBe(true);
});

test("each type that Swagger produces is kept", () => {
  const document = swaggerOf({
    produces: ["text/plain", "application/json"],
    responses: { 200: { schema: STRING } },
  });
  expect(routeOf(document)).toEqual({ payload_shape: "string", payload_alternatives: { "text/plain": "string" } });
});

test("a string of any type is read by the answer's type", () => {
  expect(routeOf(caseOf("star-string"))).toEqual({ payload_shape: "string", payload_type: "*/*" });
});

test("a 200 with no content may have any body", () => {
  expect(routeOf(caseOf("200-without-content"))).toEqual({ payload_shape: "unknown:optional", payload_type: "*/*" });
});

test("a GET loses its empty form", () => {
  expect(routeOf(caseOf("get-with-empty-body"))).toEqual({ status: 204 });
});
