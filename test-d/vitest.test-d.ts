import { expectError, expectType } from "tsd";
import { expect } from "vitest";
import { expectFullCompliance, mockEndpoint } from "../src/vitest.js";

expectType<void>(expect({}).toPassCompliance("get", "/users/7", { status: 404 }));
expectType<Promise<void>>(expect(Promise.resolve({})).resolves.toPassCompliance("GET:/users/:id"));
expectError(expect({}).toPassCompliance());

expectType<Promise<void>>(mockEndpoint("get", "/users/:id", {}));
expectError(mockEndpoint("fetch", "/users/:id", {}));
expectError(expectFullCompliance({ contract: 1 }));
