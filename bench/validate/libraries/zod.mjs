import * as z from "zod";

function schemaOf(workload, strict) {
  const object = strict ? z.strictObject : z.object;
  const user = {
    id: z.guid(),
    email: z.email(),
    age: z.int(),
    role: z.enum(["admin", "member"]),
    created_at: z.iso.datetime({ offset: true }),
    nick: z.string().optional(),
    tags: z.array(z.string()).min(1).max(5),
  };
  const address = object({ street: z.string(), city: z.string(), zip: z.string(), country: z.string() });
  const plain = object({
    count: z.number(),
    balance: z.number(),
    ratio: z.number(),
    title: z.string(),
    text: z.string(),
    active: z.boolean(),
    nested: object({ label: z.string(), amount: z.number(), enabled: z.boolean() }),
  });
  const schema = { a: object(user), b: z.array(object({ ...user, address })), c: plain }[workload];
  // `strict` throws where Zod would quietly leave the schema uncompiled.
  return z.compile(schema, { strict: true });
}

export function guard(workload, strict) {
  const schema = schemaOf(workload, strict);
  return (value) => z.validate(schema, value);
}

export function reporter() {
  const schema = schemaOf("a");
  // The Standard Schema interface gives the issues without building a ZodError.
  const { validate } = schema["~standard"];
  return {
    issuesOf: (value) => validate(value).issues,
    messageOf: (issue) => issue.message,
    fieldOf: (issue) => issue.path[0],
  };
}
