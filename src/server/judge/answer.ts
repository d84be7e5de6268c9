import { decode, decoderFor } from "../../client/response-text.js";
import type { HeaderSource } from "../../http/read-text.js";
import { variantSent } from "../../http/variant-sent.js";
import { encodingOf, isStream } from "../../model/media.js";
import { type Content, type Route, responseFor } from "../../model/route.js";
import { admits } from "../../model/shape.js";
import type { Issue } from "../../walker/issue.js";
import { headerIssues, issuesOfUndeclared, typeIssue } from "./head.js";
import { eventJudge, type Strictness, textIssues, valueIssues } from "./payload.js";

/** What is left out is not judged. */
export interface SentAnswer {
  status: number;
  headers?: HeaderSource | undefined;
  /** The whole body, with any `Content-Encoding` undone. An answer without one has `""`. */
  body?: Uint8Array | string | undefined;
  /** In place of `body`, its JSON as parsed. */
  payload?: unknown;
}

const utf8 = /* @__PURE__ */ new TextDecoder();

function decodedText(bytes: Uint8Array, contentType: string): string {
  const decoder = decoderFor(contentType);
  return decoder ? decode(bytes, decoder, contentType) : utf8.decode(bytes);
}

/** What the contract declares for the body of an answer with this status and media type. */
export function contentAnswered(route: Route, { status, headers }: SentAnswer): Content | undefined {
  const declared = responseFor(route, status);
  return declared && variantSent(declared, "response", headers?.get("content-type") ?? null);
}

function bodyIssues(route: Route, content: Content, answer: SentAnswer, strictness: Strictness): Issue[] {
  const { body, payload, headers } = answer;
  if (encodingOf(content, "response") === "binary") return [];
  if (body === undefined)
    return payload === undefined || isStream(content)
      ? []
      : valueIssues(["payload"], content.shape, payload, strictness);
  const contentType = headers?.get("content-type") ?? "";
  const text = typeof body === "string" ? body : decodedText(body, contentType);
  if (isStream(content)) return eventJudge(route, content, strictness)(text, true);
  return textIssues(content, text, contentType, strictness);
}

/**
 * How an answer that has been made already breaks the contract. Each path begins with `status`, `headers`, `payload` or
 * `events`. For the answer to a HEAD request, pass `{ ...route, method: "HEAD" }`.
 */
export function issuesOfAnswer(route: Route, answer: SentAnswer, strictness: Strictness = {}): Issue[] {
  const { status, headers, body } = answer;
  const declared = responseFor(route, status);
  const content = contentAnswered(route, answer);
  if (!declared || !content) return issuesOfUndeclared(route, status);
  const issues = headers ? headerIssues(declared, headers) : [];
  const isUnseen = body === undefined && answer.payload === undefined;
  const mayBeEmpty = isUnseen || body?.length === 0;
  if (content.shape.kind === "absent" || (mayBeEmpty && admits(content.shape, "absent"))) return issues;
  const wrongType = headers && typeIssue(declared, headers);
  if (wrongType) issues.unshift(wrongType);
  return [...issues, ...bodyIssues(route, content, answer, strictness)];
}
