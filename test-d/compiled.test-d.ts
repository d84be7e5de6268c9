import { expectAssignable, expectError, expectType } from "tsd";
import { type CompiledRoutes, createSchema, type TargetValue } from "../src/compiled.js";

type Api = { config: { serializers: { User: { name: "string" } } } };

const User = createSchema<TargetValue<Api, "User">>(
  () => true,
  () => {},
);
declare const value: unknown;

expectType<{ name: string }>(User.parse(value));
if (User.is(value)) expectType<{ name: string }>(value);
expectError(User["~standard"].jsonSchema);
expectAssignable<CompiledRoutes>({ "GET:/me": { 200: { "application/json": User, "text/csv": null } } });
