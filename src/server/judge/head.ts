// The status and the headers of an answer that someone else's server has made.

import { type HeaderSource, readHeaders } from "../../http/read-text.js";
import { isReadableAs } from "../../http/variant-sent.js";
import { essenceOf, mediaTypeOf, variantsOf } from "../../model/media.js";
import type { Content, ResponseModel, Route } from "../../model/route.js";
import { validatorOfShape } from "../../validator/validator.js";
import { type Issue, issuesUnder } from "../../walker/issue.js";
import { mismatch, rewordWhatCame } from "../../walker/message.js";

/** For a status that the route lacks. Any route may answer a conditional request with 304. */
export function issuesOfUndeclared({ responses }: Route, status: number): Issue[] {
  if (status === 304) return [];
  return [{ path: ["status"], code: "enum", message: mismatch(Object.keys(responses).join(" or "), `${status}`) }];
}

/** These never say what came, since a header may hold a credential. */
export function headerIssues({ headers: shape }: ResponseModel, headers: HeaderSource): Issue[] {
  if (!shape.fields.size && !shape.rest) return [];
  const result = validatorOfShape(shape, "allow").validate(readHeaders(shape, headers));
  return issuesUnder(["headers"], result.ok ? [] : result.issues).map((issue) =>
    issue.code === "missing" ? issue : { ...issue, message: rewordWhatCame(issue.message, () => "another value") },
  );
}

function describeSentType(sent: string): string {
  if (!sent) return "none";
  return sent === "text/html" ? "a web page" : "another type";
}

export function typeIssue(declared: Content, headers: HeaderSource): Issue | undefined {
  const sent = essenceOf(headers.get("content-type") ?? "");
  if (variantsOf(declared).some((variant) => isReadableAs(sent, variant, "response"))) return undefined;
  const types = new Set(variantsOf(declared).map((variant) => essenceOf(mediaTypeOf(variant, "response"))));
  const message = mismatch([...types].join(" or "), describeSentType(sent));
  return { path: ["headers", "content-type"], code: "enum", message };
}
