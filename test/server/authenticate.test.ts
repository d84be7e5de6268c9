import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { modelOf, routesOf } from "../../src/grammar/model.js";
import { createHandler } from "../../src/server.js";
import { validContract } from "../support/arbitrary-contract.js";

const security_schemes = {
  token: { type: "http", scheme: "bearer" },
  login: { type: "http", scheme: "Basic" },
  django: { type: "http", scheme: "Token" },
  oauth: { type: "oauth2", flows: {} },
  header: { type: "apiKey", in: "header", name: "X-Api-Key" },
  query: { type: "apiKey", in: "query", name: "api_key" },
  cookie: { type: "apiKey", in: "cookie", name: "sid" },
};
const names = Object.keys(security_schemes);
const authenticate = Object.fromEntries(
  names.map((name) => [name, (given) => ((given.password ?? given) === `good-${name}` ? name : null)]),
);
const carry = {
  token: (secret) => ({ authorization: `Bearer ${secret}` }),
  django: (secret) => ({ authorization: `token ${secret}` }),
  oauth: (secret) => ({ authorization: `bearer ${secret}` }),
  login: (secret) => ({ authorization: `Basic ${btoa(`ada:${secret}`)}` }),
  header: (secret) => ({ "x-api-key": secret }),
  query: () => ({}),
  cookie: (secret) => ({ cookie: `other=1; sid=${secret}` }),
};

function requestWith(secrets, path = "/a", init = {}) {
  const headers = Object.assign({}, ...Object.entries(secrets).map(([name, secret]) => carry[name](secret)));
  return new Request(`http://localhost${path}${secrets.query ? `?api_key=${secrets.query}` : ""}`, {
    headers,
    ...init,
  });
}

function serving(security, options = {}, route = {}) {
  const contract = {
    "GET:/a": { payload_shape: { "auth?": "unknown" }, ...route, ...(security && { security }) },
    config: { security: ["token"], security_schemes: { ...security_schemes, tls: { type: "mutualTLS" } } },
  };
  return createHandler(contract, { "GET:/a": ({ auth }) => ({ payload: { auth } }) }, { authenticate, ...options });
}
const authOf = async (handler, secrets) => (await (await handler(requestWith(secrets))).json()).auth;

test.each(names)("the user of %s reaches the handler", async (name) => {
  expect(await authOf(serving([name]), { [name]: `good-${name}` })).toBe(name);
});

test("the user of a combination is that of its first scheme", async () => {
  const handler = serving([{ header: [], token: [] }]);
  expect(await authOf(handler, { token: "good-token", header: "good-header" })).toBe("header");
});

test.each([
  [{}, null],
  [{ token: "bad" }, null],
  [{ token: "good-token" }, "token"],
])("an optional route takes %j as %j", async (secrets, user) => {
  expect(await authOf(serving([{}, "token"]), secrets)).toBe(user);
});

test("a 401 names each scheme that would do", async () => {
  const { headers } = await serving(["token", "login"])(requestWith({}));
  expect(headers.get("www-authenticate")).toBe('Bearer realm="api", Basic realm="api", charset="UTF-8"');
});

test("a function gets the scopes and the context", async () => {
  const token = (_, { scopes, context }) => `${scopes} ${context}`;
  const handler = serving([{ token: ["read"] }], { authenticate: { token }, context: () => "here" });
  expect(await authOf(handler, { token: "a" })).toBe("read here");
});

test("a Response from a function is sent, and is no user", async () => {
  const handler = serving(undefined, { authenticate: { token: () => new Response(null, { status: 403 }) } });
  expect((await handler(requestWith({ token: "a" }))).status).toBe(403);
});

test("a closed query takes the API key", async () => {
  const handler = serving(["query"], {}, { query: { $shape: { "page?": "number" }, closed: true } });
  expect(await authOf(handler, { query: "good-query" })).toBe("query");
});

test("middleware gets the 401 from next", async () => {
  const middleware = [async (request, next) => new Response(`${(await next(request)).status}`)];
  expect(await (await serving(undefined, { middleware })(requestWith({}))).text()).toBe("401");
});

test("a refused request's body is not read", async () => {
  const contract = { "POST:/a": { body: "string", status: 204, security: ["token"] }, config: { security_schemes } };
  const request = requestWith({}, "/a", { method: "POST", body: "a" });
  await createHandler(contract, { "POST:/a": () => ({}) }, { authenticate })(request);
  expect(request.bodyUsed).toBe(false);
});

test("without the option, security is not enforced", async () => {
  expect((await serving(undefined, { authenticate: undefined })(requestWith({}))).status).toBe(200);
});

test.each([
  ["token", "add a function for it"],
  ["tls", "can't enforce"],
  ["toString", "add it to config.security_schemes"],
])("start-up throws for the scheme %s", (name, message) => {
  expect(() => serving([name], { authenticate: { tls: () => 1 } })).toThrow(message);
});

const scheme = fc.constantFrom(...names);
const combination = fc
  .uniqueArray(scheme, { maxLength: 2 })
  .map((all) => Object.fromEntries(all.map((name) => [name, []])));
const security = fc.option(fc.array(fc.oneof(scheme, combination), { maxLength: 2 }), { nil: undefined });
/** Only one scheme at a time can have `Authorization`. */
const held = fc
  .tuple(fc.constantFrom("token", "login", "oauth"), fc.subarray([0, 1, 2, 3]), fc.subarray(names))
  .map(([first, sent, good]) => {
    const schemes = sent.map((index) => [first, "header", "query", "cookie"][index]);
    return Object.fromEntries(schemes.map((name) => [name, good.includes(name) ? `good-${name}` : "bad"]));
  });

function spellingsOf(route, prefix) {
  const segments = route.segments.map((tokens) => tokens.map((token) => (token.name ? "1" : token)).join(""));
  const path = `${prefix}/${segments.join("/")}`.replace(/\/$/, "");
  // The prefix and the first segment are wholly literal. Beside a parameter, text is matched as it was written.
  const escaped = path.replace(/\/(a(?=pi\/)|r(?=\d))/g, (_, letter) => `/%${letter.charCodeAt(0).toString(16)}`);
  return [path, `${path}/`, escaped, `/x/%2e%2e${path}`];
}

test("on random contracts, a request is let in exactly when it has a good credential", { tags: "long" }, async () => {
  vi.spyOn(console, "warn").mockImplementation(() => {});
  const tally = { refused: 0, handled: 0 };
  const securities = fc.array(security, { minLength: 4, maxLength: 4 });
  const prefixes = fc.constantFrom("", "/api/v1");
  const property = fc.asyncProperty(
    validContract(),
    securities,
    held,
    prefixes,
    async (open, [shared, ...own], secrets, prefix) => {
      const keys = modelOf(open).routeKeys();
      const contract = { ...open, config: { ...open.config, security_schemes, ...(shared && { security: shared }) } };
      for (const [index, key] of keys.entries()) {
        const { security: _, ...route } = open[key];
        contract[key] = { ...route, ...(own[index] && { security: own[index] }) };
      }
      const handle = vi.fn(() => new Response());
      const handler = createHandler(contract, Object.fromEntries(keys.map((key) => [key, handle])), {
        authenticate,
        prefix,
      });
      const isGood = (name) => secrets[name] === `good-${name}`;
      for (const route of routesOf(modelOf(contract))) {
        const ways = contract[route.key].security ?? shared ?? [];
        const mayEnter =
          !ways.length || ways.some((way) => (typeof way === "string" ? [way] : Object.keys(way)).every(isGood));
        for (const method of route.method === "GET" ? ["GET", "HEAD"] : [route.method]) {
          for (const path of spellingsOf(route, prefix)) {
            handle.mockClear();
            const { status } = await handler(requestWith(secrets, path, { method }));
            if (mayEnter) {
              expect([200, 400, 415]).toContain(status);
              tally.handled += handle.mock.calls.length;
            } else {
              expect(handle).not.toHaveBeenCalled();
              expect(status).toBe(401);
              tally.refused++;
            }
          }
        }
      }
    },
  );
  await fc.assert(property, { seed: 17, numRuns: 120 });
  expect(tally.refused).toBeGreaterThan(200);
  expect(tally.handled).toBeGreaterThan(20);
});

function servingScheme(scheme) {
  const contract = {
    "GET:/a": { payload_shape: { auth: "string" } },
    config: { security: ["own"], security_schemes: { own: { type: "http", scheme } } },
  };
  return createHandler(
    contract,
    { "GET:/a": ({ auth }) => ({ payload: { auth } }) },
    { authenticate: { own: String } },
  );
}

test("the credential of any other scheme is all that follows its name", async () => {
  const credential = "Credential=a/b, SignedHeaders=host, Signature=c";
  const ask = (authorization) =>
    servingScheme("AWS4-HMAC-SHA256")(requestWith({}, "/a", { headers: { authorization } }));
  expect(await (await ask(`AWS4-HMAC-SHA256 ${credential}`)).json()).toEqual({ auth: credential });
  for (const other of ["Bearer a", "AWS4-HMAC-SHA256", "AWS4-HMAC-SHA256x a"])
    expect((await ask(other)).status).toBe(401);
});

test.each(["Digest", "Negotiate", "NTLM", "SCRAM-SHA-256", "two words", "", undefined])(
  "the scheme %j throws at start-up",
  (scheme) => expect(() => servingScheme(scheme)).toThrow("can't enforce"),
);

test.each([
  [["token"], {}, 'Bearer realm="api"'],
  [["token"], { token: "bad" }, 'Bearer realm="api", error="invalid_token"'],
  [["token", "oauth"], { oauth: "bad" }, 'Bearer realm="api", error="invalid_token"'],
  [["token", "django"], { django: "bad" }, 'Bearer realm="api", Token realm="api"'],
  [
    [{ token: [], header: [] }],
    { token: "good-token", header: "bad" },
    'Bearer realm="api", ApiKey in="header", name="X-Api-Key"',
  ],
])("the challenge of %j to %j", async (security, secrets, challenge) => {
  expect((await serving(security)(requestWith(secrets))).headers.get("www-authenticate")).toBe(challenge);
});
