import { request } from "node:http";
import { text } from "node:stream/consumers";
import { jsonIn } from "../http/json.js";
import { stringifyExact } from "../http/write-exact.js";
import { isRecord } from "../model/records.js";
import { describeValue } from "../walker/describe.js";
import type { MethodName } from "./matcher.js";

const TIMEOUT_SECONDS = 10;
const MAX_PORT = 65535;
const HOW_TO_START = "Start one with 'npx payloadof serve', or set API_CONTRACT_PORT to the port of yours";

let queue: Promise<unknown> | undefined;

/** With node:http, since Jest's jsdom has no fetch, and tests often replace it. */
function post(url: string, body: string): Promise<{ status: number | undefined; answer: string }> {
  return new Promise((resolve, reject) => {
    const options = { method: "POST", headers: { "content-type": "application/json" }, agent: false };
    const outgoing = request(url, { ...options, timeout: TIMEOUT_SECONDS * 1000 }, (response) => {
      text(response).then((answer) => resolve({ status: response.statusCode, answer }), reject);
    });
    outgoing.on("timeout", () => outgoing.destroy(new Error(`silent for ${TIMEOUT_SECONDS} seconds`)));
    outgoing.on("error", reject).end(body);
  });
}

async function send(port: string, action: string, body: string): Promise<void> {
  if (!/^\d+$/.test(port) || Number(port) < 1 || Number(port) > MAX_PORT) {
    throw new Error(
      `API_CONTRACT_PORT must be the mock server's port, from 1 to ${MAX_PORT}, got ${describeValue(port)}`,
    );
  }
  const origin = `http://127.0.0.1:${port}`;
  const { status, answer } = await post(`${origin}/__api_contract_internal/${action}`, body).catch((cause: Error) => {
    throw new Error(`No mock server answers at ${origin} (${cause.message}). ${HOW_TO_START}`, { cause });
  });
  const value = jsonIn(answer);
  if (status === 200 && isRecord(value)) return;
  if (isRecord(value) && typeof value.detail === "string") {
    throw new Error(`The server at ${origin} refused with status ${status}: ${value.detail}`);
  }
  throw new Error(
    `${origin} is not a mock server: it answered ${status} with ${describeValue(answer)}. ${HOW_TO_START}`,
  );
}

/** Commands reach the server in the order of the calls, awaited or not. One that fails does not stop the next. */
function enqueue(action: string, command: object): Promise<void> {
  const port = process.env.API_CONTRACT_PORT || "4000";
  const body = stringifyExact(command);
  const sent = Promise.resolve(queue).then(() => send(port, action, body));
  queue = sent.catch(() => {});
  return sent;
}

/**
 * Makes the running mock server answer a route with this payload, whose top-level keys replace the generated ones.
 * The server is on port `API_CONTRACT_PORT`, or 4000.
 *
 * @example
 * await mockEndpoint("get", "/users/:id", { user: { id: 7, name: "Ada" } });
 */
export async function mockEndpoint(method: MethodName, path: string, payload: unknown): Promise<void> {
  await enqueue("mock_endpoint", { httpMethod: method, path, payload });
}

/**
 * Makes the running mock server forget every `mockEndpoint`. Later calls wait for it, even if you do not.
 *
 * @example
 * afterEach(() => resetEndpointMocks());
 */
export function resetEndpointMocks(): Promise<void> {
  return enqueue("reset", {});
}
