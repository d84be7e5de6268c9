const string = { type: "string" };
const number = { type: "number" };
const boolean = { type: "boolean" };

const user = {
  id: { type: "string", format: "uuid" },
  email: { type: "string", format: "email" },
  age: { type: "integer" },
  role: { enum: ["admin", "member"] },
  created_at: { type: "string", format: "date-time" },
  nick: string,
  tags: { type: "array", items: string, minItems: 1, maxItems: 5 },
};

export function jsonSchemaOf(workload, strict) {
  const object = (properties) => ({
    type: "object",
    properties,
    required: Object.keys(properties).filter((key) => key !== "nick"),
    ...(strict && { additionalProperties: false }),
  });
  const address = object({ street: string, city: string, zip: string, country: string });
  const nested = object({ label: string, amount: number, enabled: boolean });
  return {
    a: object(user),
    b: { type: "array", items: object({ ...user, address }) },
    c: object({ count: number, balance: number, ratio: number, title: string, text: string, active: boolean, nested }),
  }[workload];
}
