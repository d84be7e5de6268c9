import * as v from "valibot";

function schemaOf(workload, strict) {
  const object = strict ? v.strictObject : v.object;
  const user = {
    id: v.pipe(v.string(), v.uuid()),
    email: v.pipe(v.string(), v.email()),
    age: v.pipe(v.number(), v.integer()),
    role: v.picklist(["admin", "member"]),
    created_at: v.pipe(v.string(), v.isoTimestamp()),
    nick: v.optional(v.string()),
    tags: v.pipe(v.array(v.string()), v.minLength(1), v.maxLength(5)),
  };
  const address = object({ street: v.string(), city: v.string(), zip: v.string(), country: v.string() });
  const plain = object({
    count: v.number(),
    balance: v.number(),
    ratio: v.number(),
    title: v.string(),
    text: v.string(),
    active: v.boolean(),
    nested: object({ label: v.string(), amount: v.number(), enabled: v.boolean() }),
  });
  return { a: object(user), b: v.array(object({ ...user, address })), c: plain }[workload];
}

export function guard(workload, strict) {
  const schema = schemaOf(workload, strict);
  return (value) => v.is(schema, value);
}

export function reporter() {
  const schema = schemaOf("a");
  return {
    issuesOf: (value) => v.safeParse(schema, value).issues,
    messageOf: (issue) => issue.message,
    fieldOf: (issue) => issue.path[0].key,
  };
}
