import { expectError, expectType } from "tsd";
import { createLightClient, type Typed } from "../src/light.js";

interface Api {
  "GET:/users/:id": {
    params: { id: "number:int" };
    payload_shape: { name: "string" };
    responses: { 404: Typed<{ why: "gone" | "hidden" }> };
  };
}

const api = createLightClient<Api>();
const result = await api("GET:/users/:id", { params: { id: 7 } });
if (result.ok) expectType<{ name: string }>(result.data);
if (result.status === 404) expectType<{ why: "gone" | "hidden" }>(result.error);

expectError(api("GET:/users/:id", { params: { id: true } }));
expectError(api("GET:/nope"));
