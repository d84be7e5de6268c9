import { type Document, parseDocument, type Scalar, visit, type YAMLError } from "yaml";
import { ContractError, type ContractIssueCode, fail } from "../../../model/contract-error.js";
import { isRecord } from "../../../model/records.js";
import { describeValue } from "../../../walker/describe.js";
import type { Json } from "../../pointer.js";
import { indentQuotedLines } from "./quoted-lines.js";

/** How much of the YAML parser's own message is shown. */
const MAX_QUOTED_LENGTH = 200;
const MAX_DOCUMENT_DEPTH = 500;
/** How many values may be met a second time, through YAML aliases or shared objects. */
const MAX_SHARED_VALUES = 1_000_000;

/** Throws. `offset` is the place in the text. */
export type FailAt = (code: ContractIssueCode, message: string, offset?: number) => never;

const failPlainly: FailAt = (code, message) => fail([], code, message);

/** The library's own words don't name what pasting from a page does to a document. */
function describeFault(text: string, { code, message, pos }: YAMLError): string {
  if (code === "MULTIPLE_DOCS") return "It holds several documents: keep one";
  if (text.trimStart().startsWith("```")) return "This is a Markdown code fence: keep only what is inside it";
  if (text.slice(...pos).includes(":\u00a0")) return "A no-break space follows the colon: type a plain space";
  return message.slice(0, MAX_QUOTED_LENGTH);
}

function parseStrictly(text: string): Document {
  // The library's own check for repeated keys takes quadratic time.
  return parseDocument(text, { merge: true, prettyErrors: false, uniqueKeys: false, stringKeys: true });
}

export function parseYaml(written: string, failAt: FailAt): unknown {
  // The library takes no lone CR for a line end.
  const text = written.replace(/\r(?!\n)/g, "\n");
  const document = parseStrictly(text);
  if (!document.errors.some(({ code }) => code === "MISSING_CHAR")) return contentOf(document, text, failAt);
  const indented = indentQuotedLines(text);
  return contentOf(parseStrictly(indented.text), indented.text, (code, message, offset) =>
    failAt(code, message, offset && indented.originOf(offset)),
  );
}

function contentOf(document: Document, text: string, failAt: FailAt): unknown {
  const [error] = document.errors;
  if (error?.code === "RESOURCE_EXHAUSTION") failAt("too_deep", `Nested more than ${MAX_DOCUMENT_DEPTH} deep`);
  if (error) {
    failAt("invalid_value", `Not valid JSON or YAML. ${describeFault(text, error)}`, error.pos[0]);
  }
  try {
    visit(document, {
      Map(_, { items }) {
        const seen = new Set<unknown>();
        // With `stringKeys`, any other key is an error above.
        for (const { value, range } of items.map((item) => item.key as Scalar)) {
          const isRepeated = value !== "<<" && seen.has(value);
          seen.add(value);
          if (!isRepeated) continue;
          failAt("conflict", `Duplicate key '${value}' hides the earlier one: remove or rename one`, range?.[0]);
        }
      },
    });
    return document.toJS({ maxAliasCount: MAX_SHARED_VALUES / 100 });
  } catch (thrown) {
    if (thrown instanceof ContractError || !(thrown instanceof Error)) throw thrown;
    if (thrown instanceof RangeError) failAt("too_deep", `Nested more than ${MAX_DOCUMENT_DEPTH} deep`);
    if (/^Excessive alias/.test(thrown.message)) failAt("too_large", "Its YAML aliases repeat too much: use $ref");
    return failAt("invalid_value", `Not valid JSON or YAML. ${thrown.message.slice(0, MAX_QUOTED_LENGTH)}`);
  }
}

/** A copy that is plain JSON and shares nothing, of a value that is safe to walk. */
export function copyAsJson(value: unknown, failAt: FailAt = failPlainly): unknown {
  const seen = new Set<object>();
  const open = new Set<object>();
  let repeats = 0;
  function walk(item: unknown): void {
    if (typeof item !== "object" || !item) return;
    if (open.has(item)) failAt("cycle", "The document holds itself: write its cycles with $ref");
    if (open.add(item).size > MAX_DOCUMENT_DEPTH) failAt("too_deep", `Nested more than ${MAX_DOCUMENT_DEPTH} deep`);
    const children = Object.values(item);
    if (seen.size === seen.add(item).size) repeats += children.length + 1;
    if (repeats > MAX_SHARED_VALUES) failAt("too_large", "Its aliases or shared objects repeat too much: use $ref");
    for (const child of children) walk(child);
    open.delete(item);
  }
  walk(value);
  const text = JSON.stringify(value, (_, item) => (typeof item === "bigint" ? Number(item) : item));
  return text === undefined ? undefined : JSON.parse(text);
}

export function isSwagger(document: Json): boolean {
  return /^2(\.0)?$/.test(`${document.swagger}`);
}

export function checkIsOpenAPI(value: unknown, failAt: FailAt): asserts value is Json {
  if (!isRecord(value)) failAt("invalid_value", `Expected an OpenAPI document, got ${describeValue(value)}`);
  const version = value.openapi ?? value.swagger;
  if (typeof version !== "string" && typeof version !== "number") {
    failAt("missing", "This is not an OpenAPI document: it has no 'openapi' or 'swagger' version at the top");
  }
  if (value.openapi === undefined ? !isSwagger(value) : !/^3(\.|$)/.test(`${version}`)) {
    failAt("invalid_value", `Expected OpenAPI 3 or Swagger 2.0, got version ${describeValue(version)}`);
  }
  if (value.paths != null && !isRecord(value.paths)) failAt("invalid_value", "'paths' needs to be an object");
}

function parseText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // YAML's parser also reads JSON, and tells where a fault is.
    return parseYaml(text, (code, message, offset) =>
      fail([], code, offset === undefined ? message : `${message} (line ${text.slice(0, offset).split("\n").length})`),
    );
  }
}

export function toDocument(input: unknown): Json {
  const document = copyAsJson(typeof input === "string" ? parseText(input.replace(/^\ufeff/, "")) : input);
  checkIsOpenAPI(document, failPlainly);
  return document;
}
