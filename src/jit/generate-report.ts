// Generated code with the walker's issues, for a value that has failed its check.
import { type Container, isContainer, isList, unhandled } from "../model/kinds.js";
import { remember } from "../model/records.js";
import type { ConcreteShape, Field, ObjectShape, Shape } from "../model/shape.js";
import { describeSecret, describeValue } from "../walker/describe.js";
import { messageFor } from "../walker/own-message.js";
import { expectationOf, ownMessagesOf, type Plan, planOf } from "../walker/plan.js";
import { isSecretName } from "../walker/secret.js";
import { NO_KEY } from "../walker/walk.js";
import { type Bind, condition, fieldAccess, isOneOf, literal, rulesOf } from "./conditions.js";
import { type KeyRules, type Program, runProgram } from "./program.js";
import { addIssue, describeByPath, enter, hasRoom, leave, type Report, walkInto } from "./reporting.js";

/** Whether a message may quote a value. It depends on the path, which the contract doesn't always know. */
type Secrecy = "open" | "secret" | "byPath";

/** Whether the contract's own sentence for a place depends on the value. A `null` has none, as it can't be wrong. */
function hasSeveralSentences(plan: Plan): boolean {
  const messages = ownMessagesOf(plan);
  const speakers = plan.members.filter((member) => member.kind !== "null" || messages.has(member));
  return new Set(speakers.map((member) => messages.get(member))).size > 1;
}

/** These are the places whose issues take judgement, such as which member of a union comes closest. */
function needsWalker(plan: Plan): boolean {
  const isIntricate = (member: ConcreteShape): boolean =>
    member.kind === "file" || (member.kind === "array" && !!member.unique);
  return plan.isAmbiguous || plan.members.some(isIntricate) || hasSeveralSentences(plan);
}

/** An expression for the code of an issue, given that no member fits: that of the first one of the value's type. */
function codeOf(name: string, members: ConcreteShape[], bind: Bind): string {
  const listsFirst = [...members.filter(isList), ...members.filter((member) => !isList(member))];
  return listsFirst.reduceRight((otherwise, member) => {
    const [first, ...rules] = rulesOf(name, member, bind);
    if (first?.[1] === "enum") return literal("enum");
    // If the others hold, the last rule is the broken one.
    const last = rules.pop();
    if (!first || !last) return otherwise;
    const earlier = rules.map(([test, code]) => `!(${test})?${literal(code)}:`).join("");
    return `${first[0]}?(${earlier}${literal(last[1])}):${otherwise}`;
  }, literal("type"));
}

/** Throws where the host forbids generated code. */
export function generateReport(root: Shape, keyRules: KeyRules): Report {
  return runProgram((program) => createReportWriter(program, keyRules)(root));
}

/** The result adds a shape's `Report` to the program, and gives its name. */
export function createReportWriter(program: Program, keyRules: KeyRules): (root: Shape) => string {
  const { bind, typed } = program;
  const functions: Record<Secrecy, Map<Container, string>> = { open: new Map(), secret: new Map(), byPath: new Map() };
  const signature = `(listing${typed("any")},value${typed("any")})${typed("void")}`;
  const declareItem = `let item${typed("any")};`;

  function describe(name: string, secrecy: Secrecy): string {
    if (secrecy === "byPath") return `${bind(describeByPath)}(listing,${name})`;
    return `${bind(secrecy === "secret" ? describeSecret : describeValue)}(${name})`;
  }

  function issue(code: string, message: string): string {
    return `${bind(addIssue)}(listing,${code},${message});`;
  }

  /** Statements that add the issues of a variable. */
  function statements(name: string, shape: Shape, secrecy: Secrecy): string {
    const plan = planOf(shape);
    const { members } = plan;
    if (needsWalker(plan)) return `${bind(walkInto)}(listing,${bind(shape)},${name},${JSON.stringify(keyRules)});`;
    if (members.some(({ kind }) => kind === "unknown")) return `void ${name};`;
    const inside = members.filter(isContainer).map((member) => {
      // An array of the wrong length may have wrong items too.
      const isOfKind = isList(member) ? `Array.isArray(${name})` : condition(name, member, bind);
      return `if(${isOfKind})${functionFor(member, secrecy)}(listing,${name});`;
    });
    const [sentence] = ownMessagesOf(plan).values();
    const message =
      sentence === undefined
        ? `${literal(expectationOf(plan))}+${describe(name, plan.isSecret ? "secret" : secrecy)}`
        : literal(sentence);
    const fits = members.map((member) => condition(name, member, bind)).join("||");
    return `${inside.join("")}if(!(${fits}))${issue(codeOf(name, members, bind), message)}`;
  }

  function functionFor(shape: Container, secrecy: Secrecy): string {
    const write = (): string => {
      const start = `if(!${bind(hasRoom)}(listing))return;const depth=${bind(enter)}(listing);`;
      return `${signature}{${start}${containerStatements(shape, secrecy)}${bind(leave)}(listing,depth)}`;
    };
    return functions[secrecy].get(shape) ?? remember(functions[secrecy], shape, program.declare("inside", write));
  }

  function containerStatements(shape: Container, secrecy: Secrecy): string {
    const itemAt = (index: string | number, item: Shape): string =>
      `listing.path[depth]=${index};item=value[${index}];${statements("item", item, secrecy)}`;
    switch (shape.kind) {
      case "array":
        return `${declareItem}for(let index=0;index<value.length&&${bind(hasRoom)}(listing);index++){${itemAt("index", shape.item)}}`;
      case "tuple":
        return (
          declareItem + shape.items.map((item, index) => `if(value.length>${index}){${itemAt(index, item)}}`).join("")
        );
      case "object": {
        const fields = [...shape.fields.values()].map((field) => fieldStatements(field, secrecy));
        const code = fields.join("") + otherKeyStatements(shape, secrecy);
        return code ? declareItem + code : "void value;";
      }
      default:
        return unhandled(shape);
    }
  }

  function fieldStatements({ key, shape, optional }: Field, secrecy: Secrecy): string {
    const body = statements("item", shape, isSecretName(key) ? "secret" : secrecy);
    const code = `listing.path[depth]=${literal(key)};item=${fieldAccess("value", key)};if(item!==undefined){${body}}`;
    if (optional) return code;
    const plan = planOf(shape);
    const message =
      messageFor(plan.members, ownMessagesOf(plan), undefined) ?? expectationOf(plan) + describeValue(undefined);
    return `${code}else ${issue(literal("missing"), literal(message))}`;
  }

  function otherKeyStatements({ fields, rest, closed }: ObjectShape, secrecy: Secrecy): string {
    const isClosed = keyRules.rejectsUnknownKeys || (closed && !keyRules.ignoresClosed);
    if (!rest && !isClosed) return "";
    const below = secrecy === "secret" ? secrecy : "byPath";
    const body = rest
      ? statements("item", rest, below)
      : issue(literal("unknown_key"), `${literal(expectationOf(NO_KEY))}+${describe("item", below)}`);
    const skip = `if(!${bind(hasRoom)}(listing))break;if(${isOneOf("key", [...fields.keys()], bind)})continue;`;
    return `for(const key of Object.keys(value)){${skip}listing.path[depth]=key;item=value[key];if(item!==undefined){${body}}}`;
  }

  return (root) => program.declare("report", () => `${signature}{void listing;${statements("value", root, "open")}}`);
}
