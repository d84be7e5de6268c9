import type { FormatName } from "../formats/table.js";
import { formatNamed, formats } from "../formats/table.js";
import { fail } from "../model/contract-error.js";
import { didYouMean } from "../model/nearest.js";
import type { Path, Scalar } from "../model/shape.js";
import { NEED, needs, unknownDecorator } from "./messages.js";
import { words } from "./split.js";

/** What the decorators of one alternative say. */
export interface Decorators {
  optional?: true;
  partial?: true;
  format?: FormatName;
  count?: number;
  min?: number;
  max?: number;
  enum?: Scalar[];
  pick?: string[];
  omit?: string[];
}

const DECORATORS_OF_TYPE: Record<string, string[]> = {
  string: ["enum", "min", "max"],
  number: ["enum", "min", "max"],
  bool: ["enum"],
  boolean: ["enum"],
  date: [],
  datetime: [],
  null: [],
  unknown: [],
  file: [],
};

export const BUILT_IN_TYPES: string[] = /* @__PURE__ */ Object.keys(DECORATORS_OF_TYPE);

const WHOLE = /^(0|[1-9]\d*)$/;

/** A number as JavaScript prints it, give or take trailing zeros: the only spelling that the compiler reads as a literal. */
function isPlainNumber(word: string): boolean {
  const trimmed = /^[^e]*\.[^e]{0,40}$/.test(word.slice(0, 99)) ? word.replace(/\.?0{0,40}$/, "") : word;
  return Number.isFinite(+trimmed) && `${+trimmed}` === trimmed;
}

export function parseDecorator(text: string, type: string, path: Path): Decorators {
  const [, name = text, argument = ""] = /^([^{]*)\{([^}]*)\}$/.exec(text) ?? [];
  const require = (isMet: boolean, need: string): void => {
    if (!isMet) fail(path, "invalid_value", needs(text, need));
  };
  require(!name.includes("{"), NEED.closingBrace);

  const format = formatNamed(text);
  if (format && formats[format].type === type) return { format };
  const known = [
    "optional",
    "count",
    ...((BUILT_IN_TYPES.includes(type) && DECORATORS_OF_TYPE[type]) || ["partial", "pick", "omit"]),
  ];
  const isFlag = name === "optional" || name === "partial";
  if (!known.includes(isFlag ? text : name)) {
    for (const [formatName, entry] of Object.entries(formats)) if (entry.type === type) known.push(formatName);
    fail(path, "unknown_decorator", unknownDecorator(text, type) + didYouMean(name, known));
  }
  if (isFlag) return { [name]: true };

  if (name === "count") require(WHOLE.test(argument) && +argument <= 10000, NEED.count);
  else if (name === "min" || name === "max") {
    if (type === "string") require(WHOLE.test(argument), NEED.length);
    else require(/^[-+.\de]+$/i.test(argument) && Number.isFinite(+argument), NEED.number);
  } else {
    const members = words(argument);
    require(members.length > 0, NEED.words);
    if (name !== "enum" || type === "string") return { [name]: members };
    if (type === "number") require(members.every(isPlainNumber), NEED.numbers);
    else require(members.every((word) => word === "true" || word === "false"), NEED.booleans);
    return { enum: members.map((word) => (type === "number" ? +word : word === "true")) };
  }
  return { [name]: +argument };
}
