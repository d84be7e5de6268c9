import { expectError, expectType } from "tsd";
import { mock, parse } from "../src/index.js";

const contract = { "PUT:/users/:id": { body: { name: "string" }, payload_shape: { id: "number:int" } } } as const;

expectType<{ id: number }>(mock(contract, "PUT:/users/:id", { seed: 1, overrides: { id: 7 } }));
expectType<{ name: string }>(mock(contract, "PUT:/users/:id", { part: "body" }));
expectError(mock(contract, "PUT:/users/:id", { overrides: { id: "7" } }));
expectError(mock(contract, "GET:/nope"));

// It has all of the core too.
expectType<{ id: number }>(parse(contract, "PUT:/users/:id", {}));
