import { expect, test } from "vitest";
import { fromOpenAPI } from "../../../src/openapi.js";
import { documentOf, ref } from "./documents.js";

test("onWarning hears each warning of the result", () => {
  const heard = [];
  const document = documentOf({ One: ref("Missing"), Other: ref("Absent") });
  const { warnings } = fromOpenAPI(document, { onWarning: (warning) => heard.push(warning) });
  expect(heard).toHaveLength(2);
  expect(heard).toEqual(warnings);
});
