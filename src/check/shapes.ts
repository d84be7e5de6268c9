import { listIssues } from "../model/contract-error.js";
import { endlessCycles, reachableFrom } from "../model/graph.js";
import type { Shape } from "../model/shape.js";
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
  for (const cycle of endlessCycles(shapes)) {
    const refs = cycle.filter((shape) => shape.kind === "ref");
    const ref = refs.find(({ name }) => name) ?? refs[0];
    if (!ref) continue;
    const need = "a way out of its cycle: make a field in it optional, nullable or an array";
    report(ref.path, "cycle", needs(`${ref.path.at(-1)}`, need));
  }
}
