import { setupServer } from "msw/node";
import { expectError, expectType } from "tsd";
import { createMswHandlers } from "../src/msw.js";

const handlers = createMswHandlers({
  "GET:/users/:id": { params: { id: "number" }, payload_shape: { name: "string" } },
});

setupServer(...handlers);
handlers.stub("GET:/users/7", { name: "Ada" });
expectType<number[]>(handlers.requests("GET:/users/:id").map(({ params }) => params.id));
expectError(handlers.stub("GET:/users/7", { name: 1 }));
expectError(handlers.stub("GET:/nope", {}));
