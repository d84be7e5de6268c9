import { expectError, expectType } from "tsd";
import type { PayloadOf } from "../src/core.js";
import {
  type Change,
  type Contract,
  diff,
  type FromOpenAPI,
  fromOpenAPI,
  type OpenAPIDocument,
  toOpenAPI,
} from "../src/openapi.js";

const document = {
  openapi: "3.1.0",
  paths: {
    "/count": { get: { responses: { 200: { content: { "application/json": { schema: { type: "integer" } } } } } } },
  },
} as const;

declare const count: PayloadOf<FromOpenAPI<typeof document>, "GET:/count">;
expectType<number>(count);

const { contract } = fromOpenAPI(document);
expectType<Contract>(contract);
expectType<OpenAPIDocument>(toOpenAPI(contract, { openapi: "3.0" }));
expectError(toOpenAPI(contract, { openapi: "2.0" }));

expectType<Change[]>(diff(contract, document));
expectError(diff("old.json", "new.json"));
