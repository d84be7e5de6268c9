import { listIssues } from "../model/contract-error.js";
import { neededBy, rankFinite, reachableFrom } from "../model/graph.js";
import type { RefShape, Shape } from "../model/shape.js";
import { needs } from "../parse/messages.js";
import { createValidator } from "../validate/validator.js";
import type { Report } from "./report.js";

/** Finds the faults that show only once shapes are whole: wrong examples, and cycles that never end. */
export function checkShapes(report: Report, roots: Shape[]): void {
  const shapes = reachableFrom(roots);
  for (const shape of shapes) {
    if (shape.kind !== "ref" || shape.example === undefined) continue;
    // Mocks use an example as it stands, and must pass with unknown keys rejected.
    const result = createValidator(shape, "reject").validate(shape.example);
    if (result.ok) continue;
    const reason = listIssues(result.issues.slice(0, 1));
    report([...shape.path, "example"], "invalid_value", `${needs("example", "to fit its shape")}. ${reason}`);
  }
  for (const ref of endlessCycles(shapes)) {
    const need = "a way out of its cycle: make a field in it optional, nullable or an array";
    report(ref.path, "cycle", needs(`${ref.path.at(-1)}`, need));
  }
}

/** One reference on each cycle that no finite value satisfies, leaving out the shapes that only lead to one. */
function endlessCycles(shapes: Set<Shape>): RefShape[] {
  const finite = rankFinite(shapes);
  const visited = new Set<Shape>();
  const found: RefShape[] = [];
  for (const start of shapes) {
    const trail: Shape[] = [];
    let current: Shape | undefined = start;
    while (current && !finite.has(current) && !visited.has(current)) {
      visited.add(current);
      trail.push(current);
      current = neededBy(current).find((child) => !finite.has(child));
    }
    const closesAt = current ? trail.indexOf(current) : -1;
    const refs = closesAt < 0 ? [] : trail.slice(closesAt).filter((shape) => shape.kind === "ref");
    const ref = refs.find(({ name }) => name) ?? refs[0];
    if (ref) found.push(ref);
  }
  return found;
}
