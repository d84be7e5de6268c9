import { expectError, expectType } from "tsd";
import {
  type Contract,
  defineContract,
  group,
  type HeadersOf,
  type MergedContract,
  mergeContracts,
  mock,
  type ParamsOf,
  type PayloadOf,
  parse,
  type RouteOf,
} from "../src/index.js";

declare function of<Type>(): Type;

const models = defineContract({
  config: { serializers: { User: { id: "number:int" }, Auth: { token: "string" } }, responses: { 500: "string" } },
});
const routes = defineContract(
  { "GET:/:id": { payload_shape: "User", headers: { "Trace?": "bool" }, responses: { 404: "bool" } } },
  { uses: [models] },
);
const users = group("users", routes, { headers: "Auth", responses: { "404": "string", "401": "number" } });
const orgs = group("/orgs/:org/", users, { headers: { trace: "string" } });
const contract = mergeContracts(orgs, models, models);
const key = "GET:/orgs/:org/users/:id";

expectType<typeof key>(of<RouteOf<typeof contract>>());
expectType<{ id: number }>(mock(contract, key));
expectType<{ id: number }>(parse(contract, "User", {}));
expectType<boolean>(of<PayloadOf<typeof contract, typeof key, 404>>());
expectType<number>(of<PayloadOf<typeof contract, typeof key, 401>>());
expectType<string>(of<PayloadOf<typeof contract, typeof key, 500>>());
expectType<{ org: string; id: string }>(of<ParamsOf<typeof contract, typeof key>>());
expectType<{ token: string; Trace?: boolean }>(of<HeadersOf<typeof contract, typeof key>>());
expectType<MergedContract<[typeof orgs, typeof models, typeof models]>>(contract);
expectError(mock(contract, "GET:/:id"));

// Results can be checked, used by other parts, and merged again.
defineContract(contract);
defineContract(group("/orgs/:org", { "GET:/": { params: { org: "number" }, payload_shape: "User" } }), {
  uses: [contract],
});
expectError(defineContract(group("/a", { "GET:/": { payload_shape: "Usr" } }), { uses: [contract] }));
expectType<{ id: number }[]>(mock(mergeContracts(contract, { "GET:/": { payload_shape: "User[]" } }), "GET:/"));

// 404 and "404" are one key.
mergeContracts(models, { config: { responses: { "500": "string" } } });
expectError(mergeContracts(models, { config: { responses: { "500": "bool" } } }));

// Widened strings cost only the routes that have them their types, and are never taken for a clash.
const widened = { "GET:/wide": { payload_shape: { id: "string" }, tags: ["a"] } };
const partly = mergeContracts(contract, widened, { "GET:/wide": { payload_shape: { id: "string" }, tags: ["a"] } });
expectType<unknown>(mock(partly, "GET:/wide"));
expectType<{ id: number }>(mock(partly, key));
expectType<unknown>(mock(group("a", widened, { tags: ["b"] }), "GET:/a/wide"));
expectType<readonly string[]>(group("a", widened, { tags: ["b"] })["GET:/a/wide"].tags);
const looseShared = { headers: { token: "string" } };
expectType<unknown>(mock(group("a", routes, looseShared), "GET:/a/:id", { part: "headers" }));

// Where the keys themselves are not known, nothing is.
expectType<Contract>(mergeContracts(contract, of<Contract>()));
expectType<Contract>(mergeContracts(contract, of<object>()));
expectType<Contract>(mergeContracts(contract, JSON.parse("{}")));
expectType<Contract>(mergeContracts(...of<(typeof models)[]>()));
expectType<Contract>(mergeContracts(contract, { config: { serializers: of<Record<string, string>>() } }));
expectType<Contract>(group(of<string>(), routes));
expectType<Contract>(group("a", of<Contract>(), { tags: ["a"] }));
expectType<Contract>(group("a", JSON.parse("{}")));
expectType<Contract>(group("a", routes, of<{ headers?: "Auth" }>()));
