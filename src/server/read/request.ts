import { bigintFromText, TOO_LONG, tooManyDigits } from "../../http/bigint-text.js";
import { hasKind, membersUnder } from "../../http/places.js";
import { type HeaderSource, readHeaders, readMember, readObject } from "../../http/read-text.js";
import { holdsStyle } from "../../http/styles.js";
import { holdsBigint } from "../../model/graph.js";
import { isList } from "../../model/kinds.js";
import type { Part, Route } from "../../model/route.js";
import { alternativesOf, type ObjectShape, type Shape } from "../../model/shape.js";
import { fillingValidator, holdsDefault } from "../../validator/defaults.js";
import { validatorOfShape } from "../../validator/validator.js";
import type { Issue } from "../../walker/issue.js";
import { findRule, reworded } from "../../walker/reword.js";
import type { IssueRule } from "../../walker/rule.js";
import { MAX_ISSUES } from "../../walker/walk.js";
import type { Incoming } from "../exchange/incoming.js";
import { badRequest, isProblem } from "../exchange/problem.js";
import { bodyReader } from "./body.js";
import { escapedAsUtf8 } from "./charset.js";
import type { ReadOptions } from "./options.js";
import { decode, parseUrlEncoded, readCookies, withoutDefaultedBlanks } from "./pairs.js";
import { readForm } from "./text.js";

export type RequestParts = Record<Exclude<Part, "payload" | `${string}_messages`>, unknown>;

/** Rejects with a `Problem` that lists the issues of every part. */
export type RequestReader = (incoming: Incoming, params: Map<string, string>) => Promise<RequestParts>;

const isDeclared = ({ fields, rest }: ObjectShape): boolean => fields.size > 0 || !!rest;

function readParams(shape: ObjectShape, encoded: Map<string, string>): unknown {
  return readObject(shape, [], (member, name, isLenient) => {
    const text = encoded.get(name) ?? "";
    const items = isList(member) ? text.split(",").map((item) => decode(item, "params")) : [];
    return readMember(member, [decode(text, "params")], items, isLenient);
  });
}

/** Only the headers that the shape can use, since a whole `Headers` is dear to make. */
function headersFor(shape: ObjectShape, incoming: Incoming): HeaderSource {
  return shape.rest ? incoming.request().headers : { get: incoming.header, keys: () => [] };
}

/** Text with too many digits for a `bigint` stays text, of which the validator can say only that it is no number. */
function namingDigitLimit(shape: Shape, value: unknown, issue: Issue): Issue {
  if (issue.code !== "type" || !holdsBigint(shape)) return issue;
  const sent = issue.path.reduce<unknown>((holder, key) => Reflect.get(Object(holder), key), value);
  const isTooLong = typeof sent === "string" && bigintFromText(sent) === TOO_LONG;
  return isTooLong && hasKind(issue.path.reduce(membersUnder, alternativesOf(shape)), "bigint")
    ? { ...issue, code: "too_big", message: tooManyDigits() }
    : issue;
}

export function requestReader(route: Route, options: ReadOptions): RequestReader {
  const { blank, messages } = options;
  const readBody = route.body.shape.kind === "absent" ? undefined : bodyReader(route, options);

  const rules = new WeakMap<Issue, IssueRule>();

  const read: RequestReader = async (incoming, params) => {
    const issues: Issue[] = [];
    const checked = (part: string, shape: Shape, value: unknown): unknown => {
      // Text is read by the shape, so only a body or JSON in a query can hold keys to strip.
      const mayHoldJson = part === "query" && (route.style === "json" || holdsStyle(shape));
      const needsCopy = part === "body" || mayHoldJson || holdsDefault(shape);
      const result = (needsCopy ? fillingValidator(shape) : validatorOfShape(shape, "allow")).validate(value);
      if (result.ok) return result.value;
      for (const found of result.issues) {
        const issue = { ...namingDigitLimit(shape, value, found), path: [part, ...found.path] };
        if (messages) rules.set(issue, findRule(shape, value, found));
        issues.push(issue);
      }
      return undefined;
    };
    const { query, headers, cookies } = route;
    const parts: RequestParts = {
      params: params.size ? checked("params", route.params, readParams(route.params, params)) : {},
      query:
        incoming.query || isDeclared(query)
          ? checked(
              "query",
              query,
              readForm(query, parseUrlEncoded(escapedAsUtf8(incoming.query, "query"), "query"), {
                part: "query",
                style: route.style,
                blank,
              }),
            )
          : {},
      headers: isDeclared(headers)
        ? checked(
            "headers",
            headers,
            withoutDefaultedBlanks(headers, readHeaders(headers, headersFor(headers, incoming))),
          )
        : {},
      cookies: isDeclared(cookies)
        ? checked(
            "cookies",
            cookies,
            withoutDefaultedBlanks(cookies, readCookies(cookies, incoming.header("cookie") ?? "")),
          )
        : {},
      body: readBody && checked("body", route.body.shape, await readBody(incoming)),
    };
    if (issues.length) throw badRequest(issues.slice(0, MAX_ISSUES));
    return parts;
  };
  if (!messages) return read;

  return (incoming, params) =>
    read(incoming, params).catch((error: unknown) => {
      if (!isProblem(error) || error.status !== 400) throw error;
      // What could not be read at all has broken no rule of a shape.
      throw badRequest(error.issues.map((issue) => reworded(issue, rules.get(issue) ?? {}, messages)));
    });
}
