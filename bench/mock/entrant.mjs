import assert from "node:assert/strict";
import { contract } from "../validate/contract.mjs";
import { jsonSchemaOf } from "../validate/json-schema.mjs";

const USERS = 100;
const TAGS = 2;

/** Each gives a function from a seed to a payload of workload b. */
const MAKERS = {
  async payloadof() {
    const { mock } = await import("../../dist/index.js");
    return (seed) => mock(contract, "GET:/b", { seed });
  },

  // This is the copy of faker that payloadof uses. It is not seeded for each payload, which would slow it.
  async faker() {
    const { faker } = await import("@faker-js/faker/locale/en");
    const user = () => ({
      id: faker.string.uuid(),
      email: faker.internet.email(),
      age: faker.number.int({ min: 18, max: 80 }),
      role: faker.helpers.arrayElement(["admin", "member"]),
      created_at: faker.date.past().toISOString(),
      nick: faker.word.noun(),
      tags: Array.from({ length: TAGS }, () => faker.word.noun()),
      address: {
        street: faker.location.streetAddress(),
        city: faker.location.city(),
        zip: faker.location.zipCode(),
        country: faker.location.country(),
      },
    });
    return () => Array.from({ length: USERS }, user);
  },

  async "json-schema-faker"() {
    const { generateSync } = await import("json-schema-faker");
    const schema = structuredClone({ ...jsonSchemaOf("b", true), minItems: USERS, maxItems: USERS });
    Object.assign(schema.items.properties.tags, { minItems: TAGS, maxItems: TAGS });
    return (seed) => generateSync(schema, { seed, alwaysFakeOptionals: true });
  },
};

export async function prepare({ library }) {
  const make = await MAKERS[library]();
  const { validate } = await import("../../dist/core.js");
  function prove() {
    const payload = make(1);
    assert.deepEqual(validate(contract, "GET:/b", payload, { unknownKeys: "reject" }).issues, undefined);
    assert.equal(new Set(payload.map((user) => user.id)).size, USERS);
    assert.ok(payload.every((user) => "nick" in user && user.tags.length === TAGS));
  }
  // Serializing charges each library for the strings that it has left in pieces.
  const run = (seed) => JSON.stringify(make(seed)).length;
  return { pool: Array.from({ length: 16_384 }, (_, seed) => seed), run, prove };
}
