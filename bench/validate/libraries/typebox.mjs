import { Compile } from "typebox/compile";
import { jsonSchemaOf } from "../json-schema.mjs";

function compile(workload, strict) {
  const validator = Compile(jsonSchemaOf(workload, strict));
  if (!validator.IsAccelerated()) throw new Error("TypeBox did not generate code.");
  return validator;
}

export function guard(workload, strict) {
  const validator = compile(workload, strict);
  return (value) => validator.Check(value);
}

export function reporter() {
  const validator = compile("a");
  return {
    issuesOf: (value) => validator.Errors(value),
    messageOf: (issue) => issue.message,
    fieldOf: (issue) => issue.instancePath.split("/")[1],
  };
}
