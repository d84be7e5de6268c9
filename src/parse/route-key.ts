import { fail } from "../model/contract-error.js";
import { didYouMean } from "../model/nearest.js";
import type { Method, PathToken, RouteKey } from "../model/route.js";
import {
  BAD_PATH,
  type Conflict,
  conflict,
  EXPRESS_SYNTAX,
  type Fault,
  type UnknownMethod,
  unknownMethod,
} from "./messages.js";

export const METHODS: readonly Method[] = ["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS"];

/** Whether a top-level key is meant as a route. */
export function isRouteKey(key: string): boolean {
  return key.includes(":") && !key.startsWith("x-");
}

export function routeKeysOf(contract: object): string[] {
  return Object.keys(contract).filter(isRouteKey);
}

export function paramNames({ segments }: RouteKey): string[] {
  return segments.flat().flatMap((token) => (typeof token === "string" ? [] : token.name));
}

/** The names of a route's parameters as `[union]`, or the first fault. */
export type ParseRouteKey<Key> = Key extends `${infer Written}:${infer Path}`
  ? Written extends Method
    ? ParsePath<Path>
    : Fault<UnknownMethod<Written>>
  : never;

type Forbidden = " " | "\t" | "\n" | "\r" | "?" | "#" | "}";
type NotPlain = `${string}${Forbidden}${string}` | `${string}${"{" | ":" | "*"}${string}`;

// Skipping the plain start of a path leaves a tail such as ":id" that most routes share. The compiler caches the
// result for it, but only because `infer Result` keeps it from being a tail call.
type ParsePath<Path> = Path extends NotPlain
  ? Path extends `${infer Start}/:${infer Tail}`
    ? Start extends NotPlain
      ? ParseSegments<Path>
      : ParseSegments<`:${Tail}`> extends infer Result
        ? Result
        : never
    : ParseSegments<Path>
  : [never];

type ParseSegments<Path, Names = never> = Path extends `${infer Segment}/${infer Rest}`
  ? (Segment extends `*${string}` ? Fault<typeof BAD_PATH> : ParseSegment<Segment, Names>) extends infer Result
    ? Result extends [infer NamesNow]
      ? ParseSegments<Rest, NamesNow>
      : Result
    : never
  : Path extends `*${infer Name}`
    ? TakeName<Name> extends [string, ""]
      ? AddName<Name extends "" ? "*" : Name, Names, "">
      : Fault<typeof BAD_PATH>
    : ParseSegment<Path, Names>;

/** Reads a key that is taken to be sound. */
export function readRouteKey(key: string): RouteKey {
  // `parseRouteKey` is what holds the method to the list.
  const [method] = key.split(":") as [Method];
  const path = key.slice(method.length + 1).replace(/^\/?/, "/");
  return { method, path, segments: path.split("/").slice(1).map(readSegment) };
}

/** Reads a key, and throws at its first fault. */
export function parseRouteKey(key: string): RouteKey {
  const parsed = readRouteKey(key);
  const { method, path } = parsed;
  if (!METHODS.includes(method)) fail([key], "unknown_method", unknownMethod(method) + didYouMean(method, METHODS));
  const segments = path.split("/");
  for (const [index, segment] of segments.entries()) checkSegment(segment, index === segments.length - 1, key);
  const seen = new Set<string>();
  for (const name of paramNames(parsed)) {
    if (seen.has(name)) fail([key], "conflict", conflict(name, name));
    seen.add(name);
  }
  return parsed;
}

type ParseSegment<Text, Names> = Text extends NotPlain ? Scan<Text, Names, true> : [Names];

type Scan<Text, Names, MayStartName> = Text extends `${infer First}${infer Rest}`
  ? First extends "{"
    ? Rest extends `${infer Name}}${infer After}`
      ? Name extends "" | `${string}{${string}`
        ? Fault<typeof BAD_PATH>
        : AddName<Name, Names, After>
      : Fault<typeof BAD_PATH>
    : [First, MayStartName] extends [":", true]
      ? TakeName<Rest> extends [infer Name extends `${NameCharacter}${string}`, infer After]
        ? After extends `${"?" | "("}${string}`
          ? Fault<typeof EXPRESS_SYNTAX>
          : AddName<Name, Names, After>
        : Scan<Rest, Names, false>
      : First extends Forbidden
        ? Fault<typeof BAD_PATH>
        : Scan<Rest, Names, First extends "-" | "." ? true : false>
  : [Names];

type AddName<Name extends string, Names, After> = Name extends Names
  ? Fault<Conflict<Name, Name>>
  : Scan<After, Names | Name, false>;

// biome-ignore format: one line reads better than one per letter
type Letter = "a" | "b" | "c" | "d" | "e" | "f" | "g" | "h" | "i" | "j" | "k" | "l" | "m" | "n" | "o" | "p" | "q" | "r" | "s" | "t" | "u" | "v" | "w" | "x" | "y" | "z";
type NameCharacter = Letter | Uppercase<Letter> | `${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}` | "_";

type TakeName<Text, Name extends string = ""> = Text extends `${infer First extends NameCharacter}${infer Rest}`
  ? TakeName<Rest, `${Name}${First}`>
  : [Name, Text];

/** Splitting at it leaves literal text at the even places and parameters at the odd ones. */
const PARAMETER = /(\{[^{}]+\}|(?<=^|[-.]):\w+)/;

function readSegment(segment: string): PathToken[] {
  if (segment[0] === "*") return [{ name: segment.slice(1) || "*", rest: true }];
  return segment
    .split(PARAMETER)
    .flatMap((piece, index): PathToken | [] =>
      index % 2 ? { name: piece.slice(1, piece[0] === "{" ? -1 : undefined) } : piece || [],
    );
}

function checkSegment(segment: string, isLast: boolean, key: string): void {
  if (segment[0] === "*" && !(isLast && /^\*\w*$/.test(segment))) fail([key], "invalid_path", BAD_PATH);
  const pieces = segment.split(PARAMETER);
  for (const [index, piece] of pieces.entries()) {
    if (index % 2) continue;
    if (pieces[index - 1]?.[0] === ":" && /^[?(]/.test(piece)) fail([key], "invalid_path", EXPRESS_SYNTAX);
    if (/[\s?#{}]/.test(piece)) fail([key], "invalid_path", BAD_PATH);
  }
}
