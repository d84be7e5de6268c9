import { type } from "arktype";

const user = {
  id: "string.uuid",
  email: "string.email",
  age: "number.integer",
  role: "'admin' | 'member'",
  created_at: "string.date.iso",
  "nick?": "string",
  tags: "1 <= string[] <= 5",
};

const definitions = {
  a: user,
  b: [{ ...user, address: { street: "string", city: "string", zip: "string", country: "string" } }, "[]"],
  c: {
    count: "number",
    balance: "number",
    ratio: "number",
    title: "string",
    text: "string",
    active: "boolean",
    nested: { label: "string", amount: "number", enabled: "boolean" },
  },
};

export function guard(workload, strict) {
  const open = type(definitions[workload]);
  const schema = strict ? open.onDeepUndeclaredKey("reject") : open;
  // ArkType swaps `allows` for compiled code once it is used, so it is read at each call.
  return (value) => schema.allows(value);
}

export function reporter() {
  const schema = type(user);
  return {
    issuesOf: (value) => schema(value).issues,
    messageOf: (issue) => issue.message,
    fieldOf: (issue) => issue.path[0],
  };
}
