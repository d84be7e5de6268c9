import { schemaOf, validate } from "../../../dist/core.js";
import { contract } from "../contract.mjs";

export function guard(workload, strict) {
  return schemaOf(contract, `GET:/${workload}`, { unknownKeys: strict ? "reject" : "allow" }).is;
}

/** Looks the route up at each call. */
export function unbound(workload) {
  const route = `GET:/${workload}`;
  return (value) => validate(contract, route, value).ok;
}

export function reporter() {
  const schema = schemaOf(contract, "GET:/a");
  return {
    issuesOf: (value) => schema.validate(value).issues,
    messageOf: (issue) => issue.message,
    fieldOf: (issue) => issue.path[0],
  };
}
