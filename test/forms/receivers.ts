import querystring from "node:querystring";
import { schemaOf } from "../../src/core.js";
import { createMockHandler } from "../../src/mock-server.js";
import { createHandler } from "../../src/server.js";

const ROUTE = "POST:/";
const FORM = "application/x-www-form-urlencoded";

export function formDataOf(pairs) {
  const form = new FormData();
  for (const [name, value] of pairs) form.append(name, value);
  return form;
}

const CHANNELS = {
  query: { part: "query", send: (pairs) => [`?${new URLSearchParams(pairs)}`] },
  form: { part: "body", body_type: FORM, send: (pairs) => ["", new URLSearchParams(pairs)] },
  multipart: { part: "body", body_type: "multipart/form-data", send: (pairs) => ["", formDataOf(pairs)] },
};

function served({ part, send, ...route }, handlerFor) {
  return async (shape, pairs, { serializers = {}, ...options } = {}) => {
    const contract = { [ROUTE]: { status: 204, [part]: shape, ...route }, config: { serializers } };
    const { handler, inputs } = handlerFor(contract, options);
    const [query, body] = send(pairs);
    const response = await handler(new Request(`http://localhost/${query}`, { method: "POST", body }));
    if (response.ok) return { value: inputs()[0][part] };
    const { issues } = await response.json();
    return { issues: issues.map(({ path, ...issue }) => ({ ...issue, path: path.slice(1) })) };
  };
}

function server(contract, options) {
  const inputs = [];
  const handler = createHandler(contract, { [ROUTE]: (input) => inputs.push(input) && {} }, options);
  return { handler, inputs: () => inputs };
}

function mockServer(contract) {
  const handler = createMockHandler(contract);
  return { handler, inputs: () => handler.requests() };
}

export function textSchemaOf(shape, { serializers = {}, ...options } = {}) {
  return schemaOf({ config: { serializers: { ...serializers, Form: shape } } }, "Form", { from: "text", ...options });
}

const given = (make) => async (shape, pairs, options) => {
  const { value, issues } = textSchemaOf(shape, options).validate(make(pairs));
  return issues ? { issues } : { value };
};

// Each takes a shape, the pairs of a form and options, and gives `{ value }` or `{ issues }`.

export const SERVERS = {
  "a server's query": served(CHANNELS.query, server),
  "a server's form": served(CHANNELS.form, server),
  "a server's multipart form": served(CHANNELS.multipart, server),
};
export const MOCK_SERVERS = {
  "a mock server's query": served(CHANNELS.query, mockServer),
  "a mock server's form": served(CHANNELS.form, mockServer),
};
export const SCHEMAS = {
  "a schema given URLSearchParams": given((pairs) => new URLSearchParams(pairs)),
  "a schema given FormData": given(formDataOf),
};
export const RECEIVERS = { ...SERVERS, ...MOCK_SERVERS, ...SCHEMAS };

/** As Express's simple parser hands a query on. It keeps no order among different names. */
export const afterSimpleParser = given((pairs) => querystring.parse(`${new URLSearchParams(pairs)}`));

export const pairsIn = (text) => [...new URLSearchParams(text)];

/** The value, or else where the issues are. */
export const outcomeOf = ({ value, issues }) => value ?? issues.map(({ path }) => path.join("."));
