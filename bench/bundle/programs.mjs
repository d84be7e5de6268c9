// Each program describes the user of workload a and exports `check`, by way of the call that reports issues.
import { contract } from "../validate/contract.mjs";

const zod = (entry, nick, tags) => `import * as z from "${entry}";
const user = z.object({
  id: z.guid(),
  email: z.email(),
  age: z.int(),
  role: z.enum(["admin", "member"]),
  created_at: z.iso.datetime({ offset: true }),
  nick: ${nick},
  tags: ${tags},
});
export const check = (value) => user.safeParse(value).success;`;

export const PROGRAMS = {
  payloadof: `import { validate } from "payloadof";
const contract = ${JSON.stringify({ "GET:/a": { payload_shape: contract.config.serializers.User } })};
export const check = (value) => validate(contract, "GET:/a", value).ok;`,

  valibot: `import * as v from "valibot";
const user = v.object({
  id: v.pipe(v.string(), v.uuid()),
  email: v.pipe(v.string(), v.email()),
  age: v.pipe(v.number(), v.integer()),
  role: v.picklist(["admin", "member"]),
  created_at: v.pipe(v.string(), v.isoTimestamp()),
  nick: v.optional(v.string()),
  tags: v.pipe(v.array(v.string()), v.minLength(1), v.maxLength(5)),
});
export const check = (value) => v.safeParse(user, value).success;`,

  "zod/mini": zod("zod/mini", "z.optional(z.string())", "z.array(z.string()).check(z.minLength(1), z.maxLength(5))"),
  zod: zod("zod", "z.string().optional()", "z.array(z.string()).min(1).max(5)"),
};
