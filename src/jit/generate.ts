import { MAX_VALUE_DEPTH } from "../model/depth.js";
import { createNumbering, hasDuplicates } from "../model/duplicates.js";
import { searchFor } from "../model/graph.js";
import { areAmbiguous, type Container, childrenOf, isContainer, takes, unhandled } from "../model/kinds.js";
import { remember } from "../model/records.js";
import { alternativesOf, dereference, type ObjectShape, type Shape } from "../model/shape.js";
import { condition, fieldAccess, isOneOf } from "./conditions.js";
import { type KeyRules, type Program, runProgram } from "./program.js";

export type Check = (value: unknown) => boolean;

/** Where a variable's value lies: `levels` below the function's argument, whose own depth is in `base`, or 0. */
interface Depth {
  base: "" | "depth+";
  levels: number;
}

/** The names, in generated code, of an object and of the value and key that are being read from it. */
interface Variables {
  name: string;
  item: string;
  key: string;
}

const takesUndefined = (shape: Shape): boolean => alternativesOf(shape).some((member) => takes(member, "absent"));
const isAmbiguousUnion = (shape: Shape): boolean => shape.kind === "union" && areAmbiguous(alternativesOf(shape));
const holdsAmbiguousUnion = /* @__PURE__ */ searchFor(isAmbiguousUnion);

/** Unions inside unions would try one value again and again, so each remembers its verdicts for the call. */
function remembersVerdicts(shape: Shape): boolean {
  return isAmbiguousUnion(shape) && alternativesOf(shape).flatMap(childrenOf).some(holdsAmbiguousUnion);
}

const needsMemory = /* @__PURE__ */ searchFor(
  (shape) => remembersVerdicts(shape) || (shape.kind === "array" && !!shape.unique),
);

/** Compiles a shape to a function with the walker's verdicts. Throws where the host forbids generated code. */
export function generateCheck(root: Shape, rejectsUnknownKeys: boolean, ignoresClosed = false): Check {
  return runProgram((program) => createCheckWriter(program, { rejectsUnknownKeys, ignoresClosed })(root));
}

/**
 * The result adds a shape's `Check` to the program, and gives its name. That reads values in the walker's order, so the
 * two also agree on a value that is too deep or that throws.
 */
export function createCheckWriter(program: Program, keyRules: KeyRules): (root: Shape) => string {
  const { bind, typed } = program;
  const functions = new Map<Container, string>();
  const unions = new Map<Shape, string>();
  let variables = 0;
  let memoryName: string | undefined;

  /** The variable for what one call remembers. */
  function memory(): string {
    memoryName ??= program.share("memory");
    return memoryName;
  }

  function functionFor(shape: Container): string {
    const write = (): string => {
      const body = containerStatements("value", shape, { base: "depth+", levels: 0 });
      return `(value${typed("any")},depth${typed("number")})${typed("boolean")}{${body}return true}`;
    };
    return functions.get(shape) ?? remember(functions, shape, program.declare("fits", write));
  }

  /** Statements that return false unless the variable fits. What is behind a reference gets a function of its own. */
  function statements(name: string, shape: Shape, depth: Depth): string {
    const members = alternativesOf(shape);
    const [only] = members;
    const isRoot = !depth.base && !depth.levels;
    if (only && isContainer(only) && (only === shape || (isRoot && members.length === 1))) {
      return containerStatements(name, only, depth);
    }
    // A user's compiler may refuse a variable that is never read.
    if (members.every(({ kind }) => kind === "unknown")) return `void ${name};`;
    const tests = members.map((member) =>
      isContainer(member)
        ? `${functionFor(member)}(${name},${depth.base}${depth.levels})`
        : condition(name, member, bind),
    );
    const test = tests.join("||");
    const union = dereference(shape);
    if (!remembersVerdicts(union)) return `if(!(${test}))return false;`;
    const known = `${memory()}.${unions.get(union) ?? remember(unions, union, `union${unions.size}`)}`;
    return `if(!(${known}??=new Map()).has(${name}))${known}.set(${name},${test});if(!${known}.get(${name}))return false;`;
  }

  function containerStatements(name: string, shape: Container, { base, levels }: Depth): string {
    const below = { base, levels: levels + 1 };
    let code = `if(!(${condition(name, shape, bind)}))return false;`;
    if (base) code += `if(${base}${levels}>=${MAX_VALUE_DEPTH})throw new RangeError();`;
    const item = `value${variables++}`;
    const key = `key${variables}`;
    switch (shape.kind) {
      case "array": {
        const body = statements(item, shape.item, below);
        code += `for(let ${key}=0;${key}<${name}.length;${key}++){const ${item}${typed("any")}=${name}[${key}];${body}}`;
        if (!shape.unique) return code;
        return `${code}if(${bind(hasDuplicates)}(${name},${memory()}.numbering??=${bind(createNumbering)}()))return false;`;
      }
      case "tuple": {
        const checks = shape.items.map(
          (each, index) => `{const ${item}${typed("any")}=${name}[${index}];${statements(item, each, below)}}`,
        );
        return code + checks.join("");
      }
      case "object":
        return code + fieldStatements({ name, item, key }, shape, below);
      default:
        return unhandled(shape);
    }
  }

  function fieldStatements({ name, item, key }: Variables, shape: ObjectShape, below: Depth): string {
    const isClosed = keyRules.rejectsUnknownKeys || (shape.closed && !keyRules.ignoresClosed);
    let code = shape.fields.size || shape.rest ? `let ${item}${typed("any")};` : "";
    for (const field of shape.fields.values()) {
      code += `${item}=${fieldAccess(name, field.key)};`;
      const body = statements(item, field.shape, below);
      if (field.optional) code += `if(${item}!==undefined){${body}}`;
      else if (takesUndefined(field.shape)) code += `if(${item}===undefined)return false;${body}`;
      else code += body;
    }
    if (!shape.rest && !isClosed) return code;
    const read = shape.rest ? `(${item}=${name}[${key}])` : `${name}[${key}]`;
    const skip = `${isOneOf(key, [...shape.fields.keys()], bind)}||!Object.hasOwn(${name},${key})||${read}===undefined`;
    const otherKey = shape.rest ? statements(item, shape.rest, below) : "return false;";
    return `${code}for(const ${key} in ${name}){if(${skip})continue;${otherKey}}`;
  }

  function mainFunction(root: Shape): string {
    const guarded = `try{${statements("value", root, { base: "", levels: 0 })}return true}catch{return false}`;
    // A getter may validate something else in the middle of a call.
    const body = needsMemory(root)
      ? `const outer=${memory()};${memory()}={};${guarded}finally{${memory()}=outer}`
      : guarded;
    return `(value${typed("any")})${typed("boolean")}{${body}}`;
  }

  return (root) => program.declare("is", () => mainFunction(root));
}
