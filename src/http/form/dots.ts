// Names that nest with dots, as `lines[0].sku` and `lines.0.sku` do. A dot is also a letter of many a key, so only the
// shape can say which ones nest.
import { childrenOf, isContainer, isList } from "../../model/kinds.js";
import { alternativesOf, type ConcreteShape, type ObjectShape } from "../../model/shape.js";
import { hasKind, membersUnder } from "../places.js";
import { MAX_NAME_DEPTH } from "../write-pairs.js";
import { isIndex } from "./sent.js";

const ANYTHING: ConcreteShape = { kind: "unknown" };

const holdsOthers = (members: ConcreteShape[]): boolean => members.some(isContainer) || hasKind(members, "unknown");
const firstWordOf = (text: string): string => text.split(/[.[]/, 1)[0] ?? "";

/** The objects whose keys may come next. A list's items count, since they may be sent without indexes. */
function objectsIn(members: ConcreteShape[]): ObjectShape[] {
  const objects: ObjectShape[] = [];
  for (const member of members) {
    for (const each of member.kind === "array" ? alternativesOf(member.item) : [member])
      if (each.kind === "object") objects.push(each);
  }
  return objects;
}

function membersAt(members: ConcreteShape[], key: string): ConcreteShape[] {
  if (hasKind(members, "unknown")) return [ANYTHING];
  // An index only gives the order, so it may stand for any item of a tuple.
  const items = isIndex(key) ? members.filter(isList).flatMap(childrenOf) : [];
  if (!items.length) return membersUnder(objectsIn(members), key);
  return [...new Set([...items.flatMap(alternativesOf), ...membersUnder(members, key)])];
}

/** The longest declared key that the text starts with, if what follows can be inside it. */
function declaredKeyIn(members: ConcreteShape[], text: string): string | undefined {
  let found: string | undefined;
  for (const { fields } of objectsIn(members)) {
    for (const { key, shape } of fields.values()) {
      if (!text.startsWith(key) || (found && found.length >= key.length)) continue;
      const next = text[key.length];
      if (!next || next === "[" || (next === "." && holdsOthers(alternativesOf(shape)))) found = key;
    }
  }
  return found;
}

/** The declared key or the index that the text starts with. */
function knownKeyIn(members: ConcreteShape[], text: string): string | undefined {
  const index = members.some(isList) ? /^\d+(?=$|[.[])/.exec(text)?.[0] : undefined;
  return declaredKeyIn(members, text) ?? index;
}

/** Whether what follows a dot starts with a key or an index that these shapes have a place for. */
function hasPlaceFor(members: ConcreteShape[], text: string): boolean {
  if (!text) return false;
  if (hasKind(members, "unknown") || objectsIn(members).some(({ rest, closed }) => rest || closed)) return true;
  return knownKeyIn(members, text) !== undefined;
}

/** The key that the text after a dot starts with. One that the contract doesn't spell keeps the dots that can't nest. */
function keyAfterDot(members: ConcreteShape[], text: string): string {
  const known = knownKeyIn(members, text);
  if (known !== undefined) return known;
  const word = firstWordOf(text);
  const inside = membersAt(members, word);
  if (!word || !holdsOthers(inside)) return text;
  const isNested = text[word.length] === "." && hasPlaceFor(inside, text.slice(word.length + 1));
  return isNested ? word : (text.split("[", 1)[0] ?? text);
}

/** The key that the text after a bracket starts with, unless it is never closed. */
function keyAfterBracket(members: ConcreteShape[], text: string): string | undefined {
  const end = text.search(/\]($|[.[])/);
  if (end < 0) return undefined;
  const key = text.slice(0, end);
  // A sender writes any key between brackets, even one that holds `].`.
  const isKnown = isIndex(key) || objectsIn(members).some(({ fields }) => fields.has(key));
  if (isKnown || text[end + 1] !== "." || !text.endsWith("]")) return key;
  const isEnd = knownKeyIn(membersAt(members, key), text.slice(end + 2)) !== undefined;
  return isEnd ? key : text.slice(0, text.search(/\]($|\[)/));
}

/** A sender writes the keys of a `[string]` entry as they are, so there a dot nests only if nothing else can be meant. */
function undeclaredKeyIn({ rest }: ObjectShape, name: string): string | undefined {
  const members = rest ? alternativesOf(rest) : [];
  const word = firstWordOf(name);
  if (!word || name[word.length] === "[") return word || undefined;
  const inBrackets = /^[^[]*\[([^\]]*)/.exec(name)?.[1];
  const isWholeKey =
    inBrackets === undefined
      ? members.some((member) => !objectsIn([member]).length && member.kind !== "null")
      : membersAt(members, inBrackets).length > 0;
  return isWholeKey ? undefined : word;
}

function firstKeyIn(object: ObjectShape, name: string): string | undefined {
  const key = declaredKeyIn([object], name) ?? undeclaredKeyIn(object, name);
  if (key === undefined) return undefined;
  const members = membersUnder([object], key);
  // What a top-level `[string]` entry can take whole is left to it.
  if (!holdsOthers(members) || (object.rest && hasKind(members, "unknown"))) return undefined;
  return name[key.length] === "[" || hasPlaceFor(members, name.slice(key.length + 1)) ? key : undefined;
}

/** The same name, with brackets in place of the dots that nest. */
export function withoutDots(object: ObjectShape, name: string): string {
  const first = name.includes(".") && !object.fields.has(name) ? firstKeyIn(object, name) : undefined;
  if (first === undefined) return name;
  let members = membersUnder([object], first);
  let spelt = first;
  let left = name.slice(first.length);
  for (let depth = 0; left; depth++) {
    const text = left.slice(1);
    // The reader refuses a name that is this deep.
    if (depth > MAX_NAME_DEPTH) return `${spelt}[${text}]`;
    const isDot = left[0] === ".";
    const key = isDot ? keyAfterDot(members, text) : keyAfterBracket(members, text);
    if (key === undefined) return name;
    spelt += `[${key}]`;
    members = membersAt(members, key);
    left = text.slice(key.length + (isDot ? 0 : 1));
  }
  return spelt;
}
