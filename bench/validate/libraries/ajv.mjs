import Ajv from "ajv";
import addFormats from "ajv-formats";
import { jsonSchemaOf } from "../json-schema.mjs";

// The "fast" mode of ajv-formats accepts a thirteenth month, which fails the proof.
const compile = (schema, options) => addFormats(new Ajv(options)).compile(schema);

export function guard(workload, strict) {
  return compile(jsonSchemaOf(workload, strict));
}

export function reporter() {
  const validate = compile(jsonSchemaOf("a"), { allErrors: true });
  return {
    issuesOf: (value) => (validate(value) ? [] : validate.errors),
    messageOf: (issue) => issue.message,
    fieldOf: (issue) => issue.instancePath.split("/")[1],
  };
}
