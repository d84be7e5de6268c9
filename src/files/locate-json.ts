import type { Path } from "../model/shape.js";
import type { Position } from "./finding.js";
import { positionAt } from "./parse-json.js";
import { visitJson } from "./visit-json.js";

/** A step of one of the paths that are looked for. */
interface WantedStep {
  next: Map<string, WantedStep>;
  key?: Position;
  value?: Position;
  isScalar?: boolean;
}

const KEY_FAULTS = ["unknown_key", "unknown_method", "invalid_path"];

/**
 * Adds to each issue its position in a JSON text, in one pass for all. A wrong scalar is shown itself, anything else by
 * its key, and what is missing by the nearest thing around it.
 */
export function locateInJson<Issue extends { path: Path; code: string }>(
  text: string,
  issues: readonly Issue[],
): (Issue & Partial<Position>)[] {
  if (!issues.length) return [];
  const root: WantedStep = { next: new Map() };
  const trails = issues.map(({ path }) => {
    let step = root;
    const trail = path.map((key): WantedStep => {
      const next = step.next.get(`${key}`) ?? { next: new Map() };
      step.next.set(`${key}`, next);
      step = next;
      return next;
    });
    return [root, ...trail];
  });
  markPositions(text, root);
  return issues.map((issue, index) => {
    const step = trails[index]?.findLast(({ value }) => value);
    const showsValue = step?.isScalar && !KEY_FAULTS.includes(issue.code);
    return { ...(showsValue ? step.value : (step?.key ?? step?.value)), ...issue };
  });
}

function markPositions(text: string, root: WantedStep): void {
  const open: { step: WantedStep | undefined; nextIndex?: number }[] = [];
  let current: WantedStep | undefined = root;

  function mark(line: number, character: number, isScalar: boolean): WantedStep | undefined {
    const parent = open.at(-1);
    if (parent?.nextIndex !== undefined) current = parent.step?.next.get(`${parent.nextIndex++}`);
    return current && Object.assign(current, { value: positionAt(line, character), isScalar });
  }

  visitJson(text, {
    onObjectBegin: (_offset, _length, line, character) => void open.push({ step: mark(line, character, false) }),
    onArrayBegin: (_offset, _length, line, character) =>
      void open.push({ step: mark(line, character, false), nextIndex: 0 }),
    onObjectEnd: () => void open.pop(),
    onArrayEnd: () => void open.pop(),
    onLiteralValue: (_value, _offset, _length, line, character) => void mark(line, character, true),
    onObjectProperty(name, _offset, _length, line, character) {
      current = open.at(-1)?.step?.next.get(name);
      if (current) current.key = positionAt(line, character);
    },
  });
}
