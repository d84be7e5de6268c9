import { readMember } from "../http/read-text.js";
import { createRouter } from "../http/router.js";
import { unhandled } from "../model/kinds.js";
import { ANY, decodeOrKeep, REST, templateOf } from "../model/path.js";
import type { Route } from "../model/route.js";
import { alternativesOf, type ConcreteShape } from "../model/shape.js";
import { fits } from "../walker/walk.js";
import { STRING_FACTS } from "./formats.js";
import { listedValuesOf } from "./scalars.js";

/** A segment that matches both templates, if any does. */
function commonSegment(left: string, right: string): string | undefined {
  if (left === right || right === ANY) return left;
  if (left === ANY) return right;
  if (!left.includes(ANY)) return right.includes(ANY) ? left : undefined;
  if (!right.includes(ANY)) return right;
  const pieces = [left.split(ANY), right.split(ANY)];
  const longer = (texts: (string | undefined)[]): string =>
    texts.reduce<string>((best, text = "") => (text.length > best.length ? text : best), "");
  const first = longer(pieces.map((texts) => texts.shift()));
  const last = longer(pieces.map((texts) => texts.pop()));
  return [first, ...pieces.flat(), last].join(ANY);
}

/** The most general path that could match both templates. The routers have the last word on it. */
function commonPath(left: string[], right: string[]): string | undefined {
  let path = "";
  for (let at = 0; at < Math.max(left.length, right.length); at++) {
    const [one, other] = [left[at], right[at]];
    if (one === undefined || other === undefined) return undefined;
    if (one === REST || other === REST) return `${path}/${(one === REST ? right : left).slice(at).join("/")}`;
    const segment = commonSegment(one, other);
    if (segment === undefined) return undefined;
    path += `/${segment}`;
  }
  return path;
}

/** Whether a parameter's value could be this text, with anything in place of each `ANY`. */
function couldBe(member: ConcreteShape, text: string): boolean {
  const pieces = text.split(/[\t\n]/).map(decodeOrKeep);
  if (pieces.length === 1) {
    const value = readMember(member, pieces, text.split(",").map(decodeOrKeep), true);
    return value !== undefined && fits({ path: [] }, member, value);
  }
  const values = listedValuesOf(member);
  if (values) return values.some((value) => pieces.every((piece) => `${value}`.includes(piece)));
  return alphabetOf(member)?.test(pieces.join("")) ?? true;
}

/** Matches any run of the characters that a shape's text can have, if those are limited. Listed values aside. */
function alphabetOf(member: ConcreteShape): RegExp | undefined {
  switch (member.kind) {
    case "number":
      return /^[-+.\de]*$/i;
    case "bigint":
      return /^[-\d]*$/;
    case "string":
      return member.format && STRING_FACTS[member.format].alphabet;
    case "enum":
    case "boolean":
    case "null":
    case "unknown":
    case "file":
    case "absent":
    case "array":
    case "tuple":
    case "object":
      return undefined;
    default:
      return unhandled(member);
  }
}

/** Makes the function that finds the old routes whose valid URLs an added route now answers. */
export function createShadowFinder(before: Route[], after: Route[]): (added: Route) => Route[] {
  const oldRouter = createRouter(before);
  const newRouter = createRouter(after);
  const templates = before.map((route) => ({ route, template: templateOf(route) }));
  return (added) => {
    const addedTemplate = templateOf(added);
    const shadowed = templates.filter(({ route, template }) => {
      const path = route.method === added.method ? commonPath(addedTemplate, template) : undefined;
      if (path === undefined) return false;
      const old = oldRouter(route.method, path);
      const now = newRouter(route.method, path);
      if (Array.isArray(old) || Array.isArray(now) || old.route !== route || now.route !== added) return false;
      return [...route.params.fields.values()].every(({ key, shape }) =>
        alternativesOf(shape).some((member) => couldBe(member, old.params.get(key) ?? "")),
      );
    });
    return shadowed.map(({ route }) => route);
  };
}
