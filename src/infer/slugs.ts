// Which of the words at one place in a path are data. `/posts/hello` and `/api/users` look alike, so it takes their
// neighbours and their answers to tell.
import type { PathNode } from "./path-tree.js";
import { isSuccess } from "./route-evidence.js";
import { isPlural, isRouteWord, splitSuffix } from "./segments.js";
import type { Evidence } from "./shapes/evidence.js";

/** After a plural such as `posts`, this many words are taken for values if their answers have the same fields. */
const FEW = 2;
/** With no fields to compare, this many words are taken for values if the same word follows each. */
const SEVERAL = 3;
/** Anywhere but after a plural, this many words with like answers are taken for values. */
const MANY = 8;
/** A value is mostly requested at most this many times, and a route more often. */
const RARE = 3;
/** A word that is seen this many times as often as the usual one is a route. */
const STANDS_OUT = 10;
const SEGMENTS_COMPARED = 3;
const LEVELS_COMPARED = 4;
/** The share of a word's features that others must have too. */
const LIKENESS = 0.6;

interface Candidate {
  word: string;
  node: PathNode;
  /** The methods and the fields of the answers at and below it. A field's has a `.`. */
  features: string[];
}

type Keys = "required" | "all";

function addFields(features: Set<string>, evidence: Evidence, path: string, level: number, keys: Keys): void {
  if (level === LEVELS_COMPARED) return;
  if (evidence.items) addFields(features, evidence.items, `${path}[]`, level + 1, keys);
  for (const object of evidence.objects?.values() ?? []) {
    for (const [key, field] of object.fields ?? []) {
      // A key that only some have is optional or data, and so no sign of another route.
      if (keys === "required" && field.count < object.count) continue;
      features.add(`${path}.${key}`);
      addFields(features, field, `${path}.${key}`, level + 1, keys);
    }
  }
}

function addFeatures(features: Set<string>, node: PathNode, depth: number, keys: Keys): Set<string> {
  for (const [method, { responses }] of node.routes) {
    for (const [status, { variants }] of responses) {
      if (!isSuccess(status)) continue;
      features.add(`${depth} ${method}`);
      for (const { values } of variants.values()) addFields(features, values, `${depth} `, 0, keys);
    }
  }
  if (depth < SEGMENTS_COMPARED)
    for (const child of [...node.words.values(), ...node.params.values()])
      addFeatures(features, child, depth + 1, keys);
  return features;
}

const isField = (feature: string): boolean => feature.includes(".");
const methodsOf = ({ features }: Candidate): string[] => features.filter((feature) => !isField(feature));

/** Counting who has each feature takes linear time, where comparing pairs would not. */
function withLikeAnswers(candidates: Candidate[]): Candidate[] {
  const holders = new Map<string, number>();
  for (const { features } of candidates)
    for (const feature of features) holders.set(feature, (holders.get(feature) ?? 0) + 1);
  return candidates.filter(({ features }) => {
    const shared = features.filter((feature) => holders.get(feature) !== 1);
    return features.length > 0 && shared.length >= LIKENESS * features.length;
  });
}

function medianCount(candidates: Candidate[]): number {
  const counts = candidates.map(({ node }) => node.count).sort((left, right) => left - right);
  return counts[Math.floor((counts.length - 1) / 2)] ?? 1;
}

function areCollections(candidates: Candidate[]): boolean {
  return candidates.filter(({ word }) => isPlural(word)).length * 2 > candidates.length;
}

function suggestsParameter(alike: Candidate[], isInCollection: boolean): boolean {
  if (areCollections(alike)) return false;
  if (isInCollection && alike.filter(({ features }) => features.some(isField)).length >= FEW) return true;
  return alike.length >= MANY && (isInCollection || medianCount(alike) <= RARE);
}

/** The rare words that answer as the parameter beside them does, if its values are such text too. */
function likeParameter({ params }: PathNode, candidates: Candidate[]): Candidate[] {
  const param = params.get("");
  if (!param?.holdsWords) return [];
  const known = addFeatures(new Set(), param, 0, "all");
  return candidates.filter(({ node, features }) => {
    const shared = features.filter((feature) => known.has(feature));
    return node.count <= RARE && shared.length >= LIKENESS * features.length;
  });
}

/** An app seldom calls a route that doesn't exist, so a 404 or a 410 speaks of a record. */
function wasMissing({ routes, words }: PathNode): boolean {
  const isMissing = [...routes.values()].some(({ responses }) => responses.has(404) || responses.has(410));
  return isMissing || [...words.values()].some(wasMissing);
}

/** The words that follow several of the candidates, as `avatar` follows each name in `/users/ada/avatar`. */
function sharedFollowers(candidates: Candidate[]): Set<string> {
  const counts = new Map<string, number>();
  for (const { node } of candidates)
    for (const word of node.words.keys()) counts.set(word, (counts.get(word) ?? 0) + 1);
  return new Set([...counts].filter(([, count]) => count >= SEVERAL).map(([word]) => word));
}

/** The values among words whose answers have no fields to compare: errors, redirects, files and empty ones. */
function valuesWithoutFields(candidates: Candidate[], isInCollection: boolean, isPrefix: boolean): Candidate[] {
  const fieldless = candidates.filter(({ features }) => !features.some(isField));
  const followers = sharedFollowers(fieldless);
  const followed = candidates.filter(({ node }) => [...node.words.keys()].some((word) => followers.has(word)));
  const missing = isPrefix ? [] : fieldless.filter(({ node }) => wasMissing(node));
  const values = [...new Set([...followed, ...missing])];
  return values.length >= (isInCollection ? FEW : MANY) && !areCollections(values) ? values : [];
}

/** `before` is the word that leads to `parent`. There is none at the root, or after a parameter. */
export function slugsUnder(parent: PathNode, before: string | undefined, isRoot: boolean): string[] {
  const candidates = [...parent.words]
    .filter(([word]) => word && !isRouteWord(splitSuffix(word)[0]))
    .map(([word, node]) => ({ word, node, features: [...addFeatures(new Set(), node, 0, "required")] }));
  const alike = withLikeAnswers(candidates);
  const isPrefix = isRoot || (before !== undefined && /^(api|rest|v?\d.*)$/.test(before));
  const isInCollection = before !== undefined && isPlural(before);
  // `/api/health` may well answer with the name `health`.
  const echoed = candidates.filter(({ node }) => node.echoedAs.size > 0);
  const isVaried = suggestsParameter(alike, isInCollection);
  const named = isPrefix ? [] : [...echoed, ...likeParameter(parent, candidates)];
  const certain = [...named, ...valuesWithoutFields(candidates, isInCollection, isPrefix)];
  if (!isVaried && !certain.length) return [];

  // A word with an unusual answer counts as a value among many values, and as a route among few.
  const isCrowd = isVaried && alike.length >= MANY;
  const usualMethods = new Set(alike.flatMap(methodsOf));
  const isOddOne = (candidate: Candidate): boolean =>
    candidate.node.count <= RARE && (!isPrefix || methodsOf(candidate).every((method) => usualMethods.has(method)));
  const unanswered = candidates.filter(({ features }) => !features.length);
  const likeValues = isInCollection || isVaried ? alike : [];
  const oddOnes = isCrowd ? candidates.filter(isOddOne) : [];
  const limit = STANDS_OUT * medianCount(alike);
  const usual = [...likeValues, ...unanswered, ...oddOnes].filter(({ node }) => node.count < limit);
  return [...new Set([...certain, ...usual].map(({ word }) => word))];
}
