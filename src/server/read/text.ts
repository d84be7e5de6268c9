// The readers of forms and JSON, with what they can't read turned into a 400.

import type { Pair } from "../../http/form/brackets.js";
import { type FormOptions, readForm as formOf } from "../../http/form/read-form.js";
import { readJson as jsonOf } from "../../http/read-json.js";
import type { Path, Shape } from "../../model/shape.js";
import { ValidationError } from "../../walker/issue.js";
import { badRequest } from "../exchange/problem.js";

function orBadRequest(read: () => unknown): unknown {
  try {
    return read();
  } catch (error) {
    throw error instanceof ValidationError ? badRequest(error.issues) : error;
  }
}

export function readForm(shape: Shape, pairs: Pair[], options: FormOptions): unknown {
  return orBadRequest(() => formOf(shape, pairs, options));
}

export function readJson(text: string, shape: Shape, path: Path): unknown {
  return orBadRequest(() => jsonOf(text, shape, path));
}
