import { contract as shared } from "../validate/contract.mjs";
import { jsonSchemaOf } from "../validate/json-schema.mjs";

export const contract = {
  "GET:/users/:number": { params: { number: "number:int" }, payload_shape: "User" },
  config: shared.config,
};

const operation = {
  parameters: [{ name: "number", in: "path", required: true, schema: { type: "integer" } }],
  responses: { 200: { description: "A user", content: { "application/json": { schema: jsonSchemaOf("a", true) } } } },
};
export const openapi = {
  openapi: "3.1.0",
  info: { title: "Users", version: "1" },
  paths: { "/users/{number}": { get: operation } },
};

export const requestAt = (index) => `GET /users/${index} HTTP/1.1\r\nHost: localhost\r\n\r\n`;
