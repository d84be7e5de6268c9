// From the tree of paths to routes with named parameters.
import { nounOf } from "../model/words.js";
import { entryOf } from "./maps.js";
import { createPathNode, IDENTIFYING_KEYS, mergeNodes, type PathNode } from "./path-tree.js";
import type { RouteEvidence } from "./route-evidence.js";
import { splitSuffix } from "./segments.js";
import type { Evidence } from "./shapes/evidence.js";
import { writeTextField } from "./shapes/write-shapes.js";
import { slugsUnder } from "./slugs.js";

export interface FoundRoute {
  method: string;
  path: string;
  params: [name: string, texts: Evidence | undefined][];
  evidence: RouteEvidence;
}

type Step = { word: string } | { suffix: string; kind: string };

const NAMES_BY_TYPE: Record<string, string> = { date: "date", datetime: "time", "string:email": "email" };

function wordOf(step: Step | undefined): string | undefined {
  return step && "word" in step ? step.word : undefined;
}

function camelCase(words: string): string {
  return words.replace(/ (.)/g, (_, letter: string) => letter.toUpperCase());
}

/** `id` for a route's only parameter, and `userId` for one of several. */
function paramName(kind: string, before: string | undefined, isAlone: boolean): string {
  const noun = nounOf(before ?? "");
  return isAlone || !/^[a-z][a-z\d ]*$/.test(noun) ? kind : camelCase(`${noun} ${kind}`);
}

function nameRoute(method: string, steps: Step[], evidence: RouteEvidence, tail: string): FoundRoute {
  const isAlone = steps.filter((step) => "suffix" in step).length === 1;
  const params = new Map<string, Evidence | undefined>();
  const segments = steps.map((step, position) => {
    if ("word" in step) return `/${step.word}`;
    const texts = evidence.params.get(position);
    const kind = (texts && NAMES_BY_TYPE[writeTextField(texts)]) ?? step.kind;
    const base = paramName(kind, wordOf(steps[position - 1]), isAlone);
    let name = base;
    for (let number = 2; params.has(name); number++) name = `${base}${number}`;
    params.set(name, texts);
    return `/:${name}${step.suffix}`;
  });
  return { method, path: segments.join("") + tail || "/", params: [...params], evidence };
}

/** What the answers call the values of a parameter. */
function kindOfValues({ echoedAs }: PathNode): string {
  const [kind = "id"] = IDENTIFYING_KEYS.find(([name]) => echoedAs.has(name)) ?? [];
  return kind;
}

function visit(node: PathNode, steps: Step[], found: FoundRoute[]): void {
  for (const [method, evidence] of node.routes) {
    // A server such as Django's insists on its last slash.
    const tail = evidence.slashes === evidence.count ? "/" : "";
    found.push(nameRoute(method, steps, evidence, tail));
  }
  for (const [method, evidence] of node.rest) found.push(nameRoute(method, steps, evidence, "/*path"));

  const slugSuffixes = new Set<string>();
  for (const word of slugsUnder(node, wordOf(steps.at(-1)), !steps.length)) {
    const [, suffix] = splitSuffix(word);
    const slug = node.words.get(word);
    if (slug) mergeNodes(entryOf(node.params, suffix, createPathNode), slug);
    node.words.delete(word);
    slugSuffixes.add(suffix);
  }
  for (const [word, child] of node.words) visit(child, [...steps, { word }], found);
  for (const [suffix, child] of node.params)
    visit(child, [...steps, { suffix, kind: slugSuffixes.has(suffix) ? "slug" : kindOfValues(child) }], found);
}

/** Changes the tree: the node of each slug is merged into the parameter beside it. */
export function guessRoutes(root: PathNode): FoundRoute[] {
  const found: FoundRoute[] = [];
  visit(root, [], found);
  return found;
}
