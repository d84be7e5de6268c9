// Each sentence is a type and a function that returns that type, so the compiler's wording and the parser's can't drift.

/** How a rule of the grammar fails at compile time. Its function throws the same sentence. */
export interface Fault<Message = string> {
  fault: Message;
}

export type UnknownType<Name extends string> =
  `Unknown type '${Name}': use a built-in type or a name from config.serializers`;
export const unknownType = <Name extends string>(name: Name): UnknownType<Name> =>
  `Unknown type '${name}': use a built-in type or a name from config.serializers`;

export type UnknownDecorator<Name extends string, Type extends string> = `Unknown decorator '${Name}' for ${Type}`;
export const unknownDecorator = <Name extends string, Type extends string>(
  name: Name,
  type: Type,
): UnknownDecorator<Name, Type> => `Unknown decorator '${name}' for ${type}`;

export type UnknownKey<Key extends string, Place extends string> = `Unknown key '${Key}' in ${Place}`;
export const unknownKey = <Key extends string, Place extends string>(key: Key, place: Place): UnknownKey<Key, Place> =>
  `Unknown key '${key}' in ${place}`;

export type UnknownMethod<Name extends string> = `Unknown method '${Name}': a route key is METHOD:/path`;
export const unknownMethod = <Name extends string>(name: Name): UnknownMethod<Name> =>
  `Unknown method '${name}': a route key is METHOD:/path`;

export type UnknownParam<Name extends string> = `The path has no parameter '${Name}'`;
export const unknownParam = <Name extends string>(name: Name): UnknownParam<Name> =>
  `The path has no parameter '${name}'`;

export type Conflict<Later extends string, Earlier extends string> = `'${Later}' conflicts with '${Earlier}': keep one`;
export const conflict = <Later extends string, Earlier extends string>(
  later: Later,
  earlier: Earlier,
): Conflict<Later, Earlier> => `'${later}' conflicts with '${earlier}': keep one`;

export type Needs<Subject extends string, Need extends string> = `'${Subject}' needs ${Need}`;
export const needs = <Subject extends string, Need extends string>(
  subject: Subject,
  need: Need,
): Needs<Subject, Need> => `'${subject}' needs ${need}`;

/** What a `needs` sentence can ask for. The types read these constants too. */
export const NEED = {
  closingBrace: "to end with its closing brace",
  beforeBrackets:
    "to come before the [], where it applies to each item; an array's length takes min_items and max_items",
  field: "a field or a whole body: here, write |null",
  words: "one or more words in braces",
  numbers: "plain numbers in braces",
  booleans: "true or false in braces",
  number: "a number in braces",
  length: "a whole number in braces",
  count: "a whole number up to 10000 in braces",
  object: "an object shape",
  array: "an array shape",
  string: "a string shape",
  scalar: "a scalar shape",
  fitting: "a list of values that fit the shape",
  flag: "true or false",
  text: "a string",
  whole: "a whole number",
  record: "an object",
  status: "a status from 200 to 599",
  payload: "a payload_shape: give a shape, or null for no body",
  names: "a serializer's name, or a list of them",
  response: "a field string, null, or an object with payload_shape",
  guard: "an object or an array between itself and a reference to itself",
} as const;
export type Need = typeof NEED;

export const NOT_A_SHAPE = "A shape is a field string, an object, or an array of exactly one shape";
export const EXPRESS_SYNTAX = "Express's :id? and :id(regex) are not supported: write two routes, or use params";
export const BAD_PATH = "A path has no white space, ? or #, closes each {name}, and has * only in its last segment";
