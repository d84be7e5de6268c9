import { onTestFinished } from "vitest";
import { createHandler } from "../../src/server.js";
import { canGenerateCode } from "../support/code-generation.js";

import { hosts } from "./hosts.js";

export const echo = { "POST:/echo": { body: { name: "string" }, payload_shape: { name: "string" } } };
export const echoing = { "POST:/echo": ({ body }) => ({ payload: body }) };
export const named = {
  method: "POST",
  headers: { "content-type": "application/json; charset=utf-8" },
  body: '{"name":"a"}',
};

export const usableHosts = Object.keys(hosts).filter((host) => canGenerateCode || host === "node:http");

/** Serves on a host until the test ends. `errors` holds what `onError` was given. */
export async function startOn(host, contract, handlers, options = {}) {
  const errors = [];
  const onError = (error) => void errors.push(error);
  const { url, close } = await hosts[host](createHandler(contract, handlers, { onError, ...options }));
  onTestFinished(close);
  return { url, errors };
}
