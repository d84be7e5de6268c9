// Names serializers after their places.

import { createNamer, isSerializerName, pascalCase } from "../../grammar/spelling.js";
import { compareText } from "../../model/lists.js";
import { nounOf, PERSON } from "../../model/words.js";
import { UNTAGGED } from "./evidence.js";
import type { Model, Origin } from "./graph.js";
import { splitTag } from "./tags.js";
import { isWrapperKey } from "./words.js";

export const PARAMETER = "T";

/** Nouns that say where a thing stands and not what it is. */
const VAGUE_NOUN = /^(me|self|current|search|all|latest|parent|child|children|from|to|item|v\d+)$/;

/** Gives the first of the wanted names that is free, or else numbers the first. */
export type Namer = (wanted: string[]) => string;

export function createSerializerNamer(): Namer {
  const numbered = createNamer();
  const taken = new Set([numbered(PARAMETER)]);
  return (wanted) => {
    const names = wanted.map(pascalCase).filter(isSerializerName);
    const name = numbered(names.find((each) => !taken.has(each)) ?? names[0] ?? "Item");
    taken.add(name);
    return name;
  };
}

/** A role such as `author` says less than `user` does, and `me` or `latest` less still. */
function nounWeightOf(noun: string): number {
  if (VAGUE_NOUN.test(noun)) return 0.001;
  return PERSON.test(noun) ? 0.01 : 1;
}

/** The place that names a model best: one with a real noun, near the top of a body, whose noun others share. */
function bestOrigin({ origins }: Model): Origin | undefined {
  const votes = new Map<string, number>();
  for (const { noun, depth } of origins) {
    // A request body's noun has a second word, as in `new user`.
    const words = noun.split(" ").length;
    votes.set(noun, (votes.get(noun) ?? 0) + nounWeightOf(noun) / (depth + 1) / words ** 2);
  }
  const votesOf = ({ noun }: Origin): number => votes.get(noun) ?? 0;
  return origins.toSorted((a, b) => votesOf(b) - votesOf(a) || a.depth - b.depth || compareText(a.noun, b.noun))[0];
}

/** `Page` or `Response` for a model that only wraps what its place is named after. */
function wrapperSuffix({ fields }: Model, noun: string): string {
  if (fields.has("id")) return "";
  for (const [key, slot] of fields) {
    if (!isWrapperKey(key) && nounOf(key) !== noun) continue;
    if (slot.items?.models.length) return "page";
    if (slot.models.length) return "response";
  }
  return "";
}

/** The names that would suit a model, the best first. `named` holds the models that have theirs. */
export function namesFor(model: Model, named: Map<Model, string>): string[] {
  const { noun = "item", outerNoun = "" } = bestOrigin(model) ?? {};
  if (model.isUnionMember && model.tag !== UNTAGGED) {
    const word = splitTag(model.tag).word.replace(/^[^a-z]+$/, (upper) => upper.toLowerCase());
    const isWhole = /^[A-Z]/.test(word) || nounOf(word).includes(noun) || VAGUE_NOUN.test(noun);
    return isWhole ? [word, `${word} ${noun}`] : [`${word} ${noun}`, `${outerNoun} ${word} ${noun}`];
  }
  const isUser = noun === "me" || (PERSON.test(noun) && model.origins.some((origin) => origin.noun !== noun));
  const own = `${isUser ? "user" : noun} ${wrapperSuffix(model, noun)}`;
  const qualified = outerNoun && outerNoun !== noun ? [`${outerNoun} ${own}`] : [];
  const plainName = pascalCase(own);
  const [namesake] = [...named].find(([, name]) => name === plainName) ?? [];
  const view = namesake && namesake.fields.size > model.fields.size ? "summary" : "details";
  return [own, ...qualified, `${own} ${view}`, `${own} info`];
}
