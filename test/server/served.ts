import { vi } from "vitest";
import { createClient } from "../../src/client.js";
import { toNodeListener } from "../../src/node.js";
import { createHandler } from "../../src/server.js";
import { listen } from "../support/http.js";

export const BIG = 123456789012345678901234567890n;

/** Serves one route on loopback. `inputs` are what its handler got. */
export async function served(route, answer = () => ({}), key = "POST:/") {
  const contract = { [key]: { payload_shape: null, ...route } };
  const inputs = [];
  const onError = vi.fn();
  const respond = (input) => answer(input, inputs.push(input));
  const listener = toNodeListener(createHandler(contract, { [key]: respond }, { onError }));
  const url = await listen(listener);
  const api = createClient(contract, { baseUrl: url });
  return { url, inputs, onError, listener, call: (input) => api(key, input) };
}
