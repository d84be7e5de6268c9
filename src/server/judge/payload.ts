// The body of an answer that someone else's server has made, read as the client would read it.

import { ContractViolationError } from "../../client/errors.js";
import { dataReader, namedEventReader } from "../../client/read-events.js";
import { eventFraming, lineFraming } from "../../http/framing.js";
import { jsonIn, NOT_JSON } from "../../http/json.js";
import { exactValueOf } from "../../http/read-exact.js";
import { encodingOf, isJsonType, isReadByType } from "../../model/media.js";
import { isRecord } from "../../model/records.js";
import type { Content, Route } from "../../model/route.js";
import { admits, type Path, type Shape } from "../../model/shape.js";
import { validatorOfShape } from "../../validator/validator.js";
import { type Issue, issuesUnder } from "../../walker/issue.js";
import { mismatch } from "../../walker/message.js";

export interface Strictness {
  /** Whether a key that the contract lacks is an issue. */
  strict?: boolean | undefined;
}

export function valueIssues(path: Path, shape: Shape, value: unknown, { strict }: Strictness): Issue[] {
  const result = validatorOfShape(shape, strict ? "reject" : "ignore").validate(value);
  return result.ok ? [] : issuesUnder(path, result.issues);
}

function jsonIssues(path: Path, shape: Shape, text: string, strictness: Strictness): Issue[] {
  const { value, issue } = exactValueOf(shape, jsonIn(text), text);
  if (issue) return issuesUnder(path, [issue]);
  if (value === NOT_JSON) return [{ path, code: "type", message: mismatch("JSON", "other text") }];
  return valueIssues(path, shape, value, strictness);
}

/** Of a whole body that is neither a stream nor mere bytes. */
export function textIssues(content: Content, text: string, contentType: string, strictness: Strictness): Issue[] {
  const { shape } = content;
  const asText = (): Issue[] => valueIssues(["payload"], shape, text, strictness);
  const asJson = (): Issue[] => jsonIssues(["payload"], shape, text, strictness);
  if (!isReadByType(content)) return encodingOf(content, "response") === "json" ? asJson() : asText();
  if (!admits(shape, "unknown", "string", "enum")) return asJson();
  // Servers label bare text as JSON.
  return isJsonType(contentType) && !asJson().length ? [] : asText();
}

/** Takes a stream's text in pieces of any size, and gives the issues of the first wrong event that a piece completes. */
export type EventJudge = (text: string, isLast: boolean) => Issue[];

export function eventJudge(route: Route, content: Content, strictness: Strictness): EventJudge {
  const { shape, events } = content;
  const isLines = encodingOf(content, "response") === "ndjson";
  const reading = { route, response: new Response(), validate: true, signal: null };
  const readEvent = events ? namedEventReader(reading, events) : dataReader(reading, shape);
  let count = 0;
  let issues: Issue[] = [];

  const feed = (isLines ? lineFraming : eventFraming)((message) => {
    if (issues.length) return;
    const path = ["events", count];
    try {
      if (isLines) issues = jsonIssues(path, shape, message.data ?? "", strictness);
      else {
        const event = readEvent(message);
        if (event === undefined) return;
        // The client's reader lets undeclared keys pass.
        if (strictness.strict) issues = valueIssues(path, ...dataOf(content, event), strictness);
      }
    } catch (error) {
      if (!(error instanceof ContractViolationError)) throw error;
      issues = issuesUnder(path, error.issues);
    }
    count++;
  });

  return (text, isLast) => {
    issues = [];
    feed(text, isLast);
    return issues;
  };
}

function dataOf({ shape, events }: Content, event: unknown): [Shape, unknown] {
  return events && isRecord(event) ? [events.get(`${event.event}`) ?? shape, event.data] : [shape, event];
}
