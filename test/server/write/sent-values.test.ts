import { runInNewContext } from "node:vm";
import Decimal from "decimal.js";
import fc from "fast-check";
import mongoose from "mongoose";
import { describe, expect, test, vi } from "vitest";
import { modelOf } from "../../../src/grammar/model.js";
import { shapeOf } from "../../../src/grammar/target.js";
import { mock } from "../../../src/index.js";
import { createMockHandler } from "../../../src/mock-server.js";
import { preparePayload } from "../../../src/server/write/prepare.js";
import { createHandler } from "../../../src/server.js";
import { rolled } from "../../support/arbitrary/dice.js";
import { valueNear } from "../../support/arbitrary/values.js";
import { validContract } from "../../support/arbitrary-contract.js";

const request = () => new Request("http://localhost/a");

async function answered(payload_shape, payload, { serializers = {}, ...options } = {}) {
  const onError = vi.fn();
  const handler = createHandler(
    { "GET:/a": { payload_shape }, config: { serializers } },
    { "GET:/a": () => ({ payload }) },
    { ...options, onError },
  );
  const response = await handler(request());
  return { status: response.status, body: await response.json(), error: onError.mock.calls[0]?.[0] };
}

class Account {
  id = 1;
  card = "4242424242424242";
  toJSON() {
    return { id: this.id, card: `…${this.card.slice(-4)}` };
  }
}

class Row {
  get inherited() {
    return "x";
  }
}

/** The same JSON, or nearly, in the forms that programs hold it in. */
function disguised(dice, value) {
  let inner = value;
  if (Array.isArray(value)) inner = value.map((item) => disguised(dice, item));
  else if (value && typeof value === "object") {
    const prototype = dice.pick([{}, new Row(), Object.create(null)]);
    inner = dice.pick([{}, Object.create(prototype)]);
    for (const [key, item] of Object.entries(value)) {
      const place = dice.pick([...Array(12).fill("own"), "getter", "hidden", "inherited"]);
      const member = disguised(dice, item);
      Object.defineProperty(place === "inherited" ? prototype : inner, key, {
        enumerable: place !== "hidden",
        ...(place === "getter" ? { get: () => member } : { value: member }),
      });
    }
  } else if (typeof value === "number" && !Number.isFinite(value)) inner = 0;
  else if (typeof value === "string" && !Number.isNaN(Date.parse(value))) return dice.pick([value, new Date(value)]);
  else if (["string", "number", "boolean"].includes(typeof value)) inner = dice.pick([value, Object(value)]);
  else if (value !== null) return undefined;
  return dice.pick([inner, inner, Object.assign(new Row(), { secret: new Map(), toJSON: () => inner })]);
}

const cases = validContract().chain((contract) =>
  rolled((dice) => {
    const model = modelOf(contract);
    const shape = shapeOf(contract, dice.pick([...model.serializerNames(), ...model.routeKeys()]));
    return { shape, value: disguised(dice, valueNear(dice, shape)) };
  }),
);

test("a value is sent as its JSON would be, under any shape and scrutiny", { tags: "long" }, () => {
  const outcomeOf = (shape, value, scrutiny) => {
    try {
      return { text: JSON.stringify(preparePayload(shape, value, scrutiny)) };
    } catch (error) {
      return { issues: error.issues.map(({ path, code }) => ({ path, code })) };
    }
  };
  let valid = 0;
  fc.assert(
    fc.property(cases, ({ shape, value }) => {
      const text = JSON.stringify(value);
      const plain = text && JSON.parse(text);
      for (const scrutiny of ["validate", "strip"])
        expect(outcomeOf(shape, value, scrutiny)).toEqual(outcomeOf(shape, plain, scrutiny));
      expect(outcomeOf(shape, value, "none")).toEqual({ text });
      if (outcomeOf(shape, value, "validate").text) valid++;
    }),
    { seed: 1, numRuns: 400 },
  );
  expect(valid).toBeGreaterThan(60);
});

describe.each([true, false])("with validate: %s", (validate) => {
  test.each([[{ card: "string" }], ["unknown"], [{ "[string]": "unknown" }], ["Card|Other"]])(
    "toJSON masks a field under %j",
    async (shape) => {
      const serializers = { Card: { card: "string" }, Other: { other: "string" } };
      expect((await answered([shape], [new Account()], { validate, serializers })).body[0].card).toBe("…4242");
    },
  );

  test.each([
    [new Map([["a", 1]]), "a Map: use Object.fromEntries(map)"],
    [runInNewContext("new Set([1])"), "a Set: use [...set]"],
    [Object.assign(new RangeError("a"), { code: 1 }), "a RangeError: send its message"],
    [/a/, "a RegExp: send its source"],
    [Promise.resolve(1), "a Promise: await it"],
    [new File(["a"], "a"), "a File: declare a file, or send its text"],
    [new Headers({ a: "b" }), "a Headers: turn it into plain data"],
    [new Date(Number.NaN), "an invalid Date: send a valid one, or null"],
    [Number.NaN, "NaN: send a finite number"],
    [1n, "a BigInt: send it as a string or a number"],
    [{ toJSON: () => new Set() }, "a Set: use [...set]"],
  ])("%s is refused where it would be sent", async (value, reason) => {
    for (const shape of ["unknown", { a: [{}] }, { a: ["string|null"] }]) {
      const { error } = await answered(shape, { a: [value] }, { validate });
      expect(error.issues).toEqual([
        { path: ["payload", "a", 0], code: "type", message: `JSON cannot hold ${reason}` },
      ]);
    }
  });

  test.each(["Cat", "Dog|Cat"])("what %s strips is neither read nor refused", async (shape) => {
    const serializers = { Cat: { type: "string:enum{cat}" }, Dog: { toys: ["string"], type: "string:enum{dog}" } };
    const get = vi.fn();
    const payload = Object.defineProperty({ type: "cat", toys: new Set() }, "lazy", { get, enumerable: true });
    expect((await answered(shape, payload, { validate, serializers })).body).toEqual({ type: "cat" });
    expect(get).not.toHaveBeenCalled();
  });
});

test("the chosen member of a union refuses what it would empty", async () => {
  const serializers = { Short: { id: "number" }, Long: { id: "number", tags: ["string"] } };
  const { error } = await answered("Short|Long", { id: 1, tags: new Set(["a"]) }, { serializers });
  expect(error.issues[0].path).toEqual(["payload", "tags"]);
});

test("a cycle under unknown is refused at its place", async () => {
  const node = {};
  node.next = [node];
  const { error } = await answered("unknown", node);
  expect(error.issues).toMatchObject([{ path: ["payload", "next", 0], message: expect.stringContaining("a cycle") }]);
});

test("what toJSON throws is the error's cause", async () => {
  const cause = new Error("Not loaded");
  const toJSON = () => {
    throw cause;
  };
  const { error } = await answered({ a: "string" }, { a: { toJSON } });
  expect(error).toMatchObject({ cause, issues: [{ path: ["payload", "a"], code: "unreadable" }] });
});

test("a required field that is a getter of the class is explained", async () => {
  const { error } = await answered({ inherited: "string" }, new Row());
  expect(error.message).toContain("JSON leaves out this member of a Row, so copy it or add a toJSON");
});

test("an issue names the class whose JSON doesn't fit", async () => {
  expect((await answered({ at: "number" }, { at: new Date(0) })).error.message).toContain("the JSON of a Date");
});

test("a Date and a Decimal are sent as their text", async () => {
  const { body } = await answered({ at: "datetime", price: "string" }, { at: new Date(0), price: new Decimal("0.1") });
  expect(body).toEqual({ at: "1970-01-01T00:00:00.000Z", price: "0.1" });
});

describe("a mongoose document", () => {
  const transform = (_, { password, ...shown }) => shown;
  const fields = { name: String, password: String, born: Date, pets: [{ name: String }], scores: Map };
  const User = mongoose.model("User", new mongoose.Schema(fields, { toJSON: { transform } }));
  const user = new User({ name: "Ada", password: "pw", born: 0, pets: [{ name: "Rex" }], scores: { a: 1 } });

  test("sends neither its internals nor its hidden fields", async () => {
    const { body } = await answered({ "[string]": "unknown" }, user);
    expect(Object.keys(body).sort()).toEqual(["_id", "born", "name", "pets", "scores"]);
  });

  test("is validated and stripped by its JSON", async () => {
    const shape = { _id: "string", born: "datetime", pets: [{ name: "string" }], scores: { "[string]": "number" } };
    expect((await answered(shape, user)).body).toEqual({
      _id: user.id,
      born: "1970-01-01T00:00:00.000Z",
      pets: [{ name: "Rex" }],
      scores: { a: 1 },
    });
  });

  test("has arrays and maps that can be sent by themselves", async () => {
    const { body } = await answered(
      { pets: [{ name: "string" }], scores: "unknown" },
      { pets: user.pets, scores: user.scores },
    );
    expect(body).toEqual({ pets: [{ name: "Rex" }], scores: { a: 1 } });
  });

  test("is asked to be awaited while it is a query", async () => {
    expect((await answered("unknown", User.findOne())).error.message).toContain("await it");
  });
});

test("an event is seen as JSON sees it", async () => {
  const contract = { "GET:/a": { payload_type: "application/x-ndjson", payload_shape: { card: "string" } } };
  const response = await createHandler(contract, { "GET:/a": () => ({ payload: [new Account()] }) })(request());
  expect(await response.text()).toBe('{"card":"…4242"}\n');
});

describe("in mocks", () => {
  const contract = { "GET:/a": { payload_shape: { id: "number", card: "string", at: "datetime" } } };

  test("a stub is seen as JSON sees it before it is merged", async () => {
    const handler = createMockHandler(contract);
    handler.stub("GET:/a", new Account());
    expect(await (await handler(request())).json()).toEqual({ id: 1, card: "…4242", at: expect.any(String) });
  });

  test("a stub that JSON would empty is refused", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const handler = createMockHandler(contract);
    handler.stub("GET:/a", { card: new Map() });
    expect(await (await handler(request())).text()).toContain("Cannot send 'payload.card': JSON cannot hold a Map");
    warn.mockRestore();
  });

  test("an override with a toJSON is laid over the mock by its JSON", () => {
    expect(mock(contract, "GET:/a", { overrides: new Account() })).toMatchObject({ id: 1, card: "…4242" });
  });

  test("a Date in an override becomes its text", () => {
    expect(mock(contract, "GET:/a", { overrides: { at: new Date(0) } }).at).toBe("1970-01-01T00:00:00.000Z");
  });
});
