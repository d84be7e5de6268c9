import { viewOf } from "../../http/json-view.js";
import { condition, literal } from "../../jit/conditions.js";
import { type Program, runProgram } from "../../jit/program.js";
import { MAX_VALUE_DEPTH } from "../../model/depth.js";
import { searchFor } from "../../model/graph.js";
import { areAmbiguous, type Container, isContainer, unhandled } from "../../model/kinds.js";
import { remember } from "../../model/records.js";
import { alternativesOf, type ConcreteShape, type ObjectShape, type Shape } from "../../model/shape.js";

/** The JSON of a payload that fits, without its undeclared keys. For any other it gives nothing, and never throws. */
export type Writer = (payload: unknown) => string | undefined;

/** Whether a shape has a part that can't be judged and written in one pass over its fields. */
export const needsWalker: (shape: Shape) => boolean = /* @__PURE__ */ searchFor((shape) => {
  switch (shape.kind) {
    case "object":
      // An object lists the keys that are whole numbers first, whatever the order of its shape.
      return !!shape.rest || [...shape.fields.keys()].some((key) => /^\d+$/.test(key));
    case "array":
      return !!shape.unique;
    case "union":
      return areAmbiguous(alternativesOf(shape));
    case "bigint":
    case "file":
    case "unknown":
      return true;
    default:
      shape.kind satisfies "string" | "number" | "boolean" | "enum" | "null" | "absent" | "tuple" | "ref";
      return false;
  }
});

/** Anything but the characters that JSON writes as they are. A surrogate may be a lone one. */
const MAY_NEED_ESCAPE = /[^ !#-[\]-\ud7ff\ue000-\uffff]/;

function escaped(text: string): string {
  return MAY_NEED_ESCAPE.test(text) ? JSON.stringify(text).slice(1, -1) : text;
}

function scalarText(value: unknown): string {
  return typeof value === "string" ? `"${escaped(value)}"` : `${value}`;
}

/** Ends the whole call. The walker then finds out why. */
const GIVE_UP = "throw null;";

/** An expression that is true only if `viewOf` would give `item` back. It covers what is usual for this member. */
function isOwnView(member: ConcreteShape | undefined): string {
  if (member?.kind === "object")
    return 'typeof item==="object"&&item!==null&&item.toJSON===undefined&&Object.getPrototypeOf(item)===Object.prototype';
  if (member && isContainer(member)) return "Array.isArray(item)&&item.toJSON===undefined";
  return 'typeof item==="string"||typeof item==="boolean"||item===null||Number.isFinite(item)';
}

/**
 * Compiles the work of `preparePayload` and `JSON.stringify` to one pass, which reads each declared key once and no
 * other. The shape is one that doesn't need the walker. Throws where the host forbids generated code.
 */
export function generateWriter(root: Shape): Writer {
  return runProgram((program) => declareWriter(program, root));
}

/** Adds a shape's `Writer` to a program, and gives its name. */
function declareWriter({ bind, declare }: Program, root: Shape): string {
  const functions = new Map<Container, string>();

  function functionFor(shape: Container): string {
    const write = (): string =>
      `(value,depth){if(depth>=${MAX_VALUE_DEPTH})${GIVE_UP}let item;${containerStatements(shape)}}`;
    return functions.get(shape) ?? remember(functions, shape, declare("write", write));
  }

  /** `key` is an expression. */
  function view(shape: Shape, key: string): string {
    return `if(!(${isOwnView(alternativesOf(shape)[0])}))item=${bind(viewOf)}(item,${key});`;
  }

  /** An expression for `before` and then the JSON of an `item` that meets the member's condition. */
  function textOf(member: ConcreteShape, before: string): string {
    if (isContainer(member)) return `${literal(before)}+${functionFor(member)}(item,depth+1)`;
    if (member.kind === "enum") return `${literal(before)}+${bind(scalarText)}(item)`;
    if (member.kind !== "string") return `${literal(before)}+item`;
    const content = member.format === "uuid" ? "item" : `${bind(escaped)}(item)`;
    return `${literal(`${before}"`)}+${content}+'"'`;
  }

  /** Statements that add `before` and the viewed `item` to `text`. */
  function append(shape: Shape, before = ""): string {
    const branches = alternativesOf(shape)
      .filter(({ kind }) => kind !== "absent")
      .map((member) => `if(${condition("item", member, bind)})text+=${textOf(member, before)};else `);
    return branches.join("") + GIVE_UP;
  }

  function fieldStatements({ fields }: ObjectShape): string {
    let code = "const keys=Object.keys(value);let next=0;";
    let earlier: "none" | "optional" | "required" = "none";
    for (const { key, shape, optional } of fields.values()) {
      const name = literal(key);
      // Keys mostly come in the shape's order, which spares the slow question whether one is own and enumerable.
      code += `if(next<keys.length&&keys[next]===${name}){next++;item=value[${name}]}`;
      code += `else item=${name} in value&&Object.prototype.propertyIsEnumerable.call(value,${name})?value[${name}]:undefined;`;
      code += `if(item!==undefined){${view(shape, name)}}`;
      const comma = earlier === "optional" ? 'if(text.length>1)text+=",";' : "";
      const write = comma + append(shape, `${earlier === "required" ? "," : ""}${JSON.stringify(key)}:`);
      code += optional ? `if(item!==undefined){${write}}` : write;
      if (earlier !== "required") earlier = optional ? "optional" : "required";
    }
    return code;
  }

  function containerStatements(shape: Container): string {
    switch (shape.kind) {
      case "array": {
        const each = `if(index)text+=",";item=value[index];${view(shape.item, "index")}${append(shape.item)}`;
        return `let text="[";for(let index=0,{length}=value;index<length;index++){${each}}return text+"]"`;
      }
      case "tuple": {
        const items = shape.items.map(
          (item, index) => `item=value[${index}];${view(item, `${index}`)}${append(item, index ? "," : "")}`,
        );
        return `let text="[";${items.join("")}return text+"]"`;
      }
      case "object":
        return `let text="{";${fieldStatements(shape)}return text+"}"`;
      default:
        return unhandled(shape);
    }
  }

  const main = `const depth=-1;let text="";try{${view(root, '""')}${append(root)}return text}catch{}`;
  return declare("main", () => `(item){${main}}`);
}
