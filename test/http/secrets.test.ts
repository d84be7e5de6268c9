import fc from "fast-check";
import { expect, test } from "vitest";
import { parseRouteKey } from "../../src/grammar/route/route-key.js";
import { Hider } from "../../src/http/secrets/hider.js";
import { secrecyOf } from "../../src/http/secrets/secrecy.js";

const ROUTES = [
  "POST:/reset/:token",
  "GET:/sessions/:session",
  "GET:/sessions/current",
  "GET:/bot{token}/updates",
  "GET:/shares/:secret/*file",
  "GET:/signed/*signature",
  "GET:/:apiKey/feed",
  "GET:/users/:id",
];
const config = { security_schemes: { key: { type: "apiKey", in: "query", name: "k" } } };
const hiderOf = (keys = ROUTES, prefix = "") =>
  new Hider(secrecyOf({ routes: keys.map(parseRouteKey), config, prefix }));
const sent = (template, secret = "hunter2") => template.replaceAll("§", secret);
const shown = (template) => template.replaceAll("§", "[hidden]");

const URLS = [
  "/reset/§",
  "/reset/§/",
  "//v2//RESET/§/confirm?a=1",
  "/r%65set/§",
  "/shares/§/a/b.txt",
  "/signed/§/§",
  "/§/feed",
  "/users/7?api_key=§&k=§&page=2",
  "/users/7;jsessionid=§",
  "/users/7?user[k]=§",
  "/login?next=/reset/§&a=1",
  "/login?next=/cb?token=§&a=1",
  "https://app.example/reset/§?a=1",
  "https://app.example/#/reset/§",
  "https://app.example/cb#access_token=§&state=1",
  "wss://h?token=§",
  "app://cb?access_token=§",
  "postgres://§@db/shop",
];

test.each(URLS)("the URL %s", (template) => {
  expect(hiderOf().url(sent(template))).toBe(shown(template));
});

test.each([...URLS, "password=§&a=1", "Server=db;Password=§", "Open https://h/reset/§ today", '{"password":"§"}'])(
  "%s in a header, a JSON string, a form and an issue",
  (template) => {
    const text = sent(template);
    expect(hiderOf().header("Referer", text)).toBe(shown(template));
    expect(JSON.parse(hiderOf().body(JSON.stringify({ a: [text] }), ""))).toEqual({ a: [shown(template)] });
    const form = `${new URLSearchParams({ a: text })}`;
    const message = `Expected a number, got ${JSON.stringify(text)}`;
    const others = [
      hiderOf().body(form, "application/x-www-form-urlencoded"),
      hiderOf().body(text, "text/plain"),
      hiderOf().url(`/a?${new URLSearchParams({ b: `/c?${form}` })}`),
      hiderOf().issue({ path: ["body", "a"], code: "type", message }).message,
      hiderOf().report(`a: ${message}`),
    ];
    for (const other of others) expect(other).toContain("[hidden]");
    expect(others.join()).not.toContain("hunter2");
  },
);

test.each([
  "/users/7?page=2&q=a+b%2Fc&filter=%7B%22a%22%3A1%7D",
  "/sessions/current",
  "/reset",
  "/reset/",
  "https://example.com/users/ada@example.com",
  "text/html,application/xml;q=0.9,*/*;q=0.8",
  "AAAA====",
  "100%",
])("%s is shown as it came", (text) => {
  expect([hiderOf().url(text), hiderOf().header("X-Note", text)]).toEqual([text, text]);
});

test("a secret beside literal text takes its segment with it", () => {
  expect(hiderOf().url("/bothunter2/updates")).toBe("/[hidden]/updates");
});

test("a route of parameters alone is matched whole, below any prefix", () => {
  const hider = hiderOf(["GET:/:token", "GET:/health"], "/api");
  const paths = ["/api/§", "/§", "/api/health", "/api/users/7"];
  expect(paths.map((path) => hider.url(sent(path)))).toEqual(paths.map(shown));
});

test("a WebSocket's protocols are hidden", () => {
  expect(hiderOf().header("Sec-WebSocket-Protocol", "hunter2, chat.v1")).toBe("[hidden]");
});

test("a value that was cut short inside an escape is still read", () => {
  const message = 'Expected a number, got "next=%2Fcb%3Ftoken%3Dhunter2%2…"';
  expect(hiderOf().report(message)).not.toContain("hunter2");
});

test("no part of a secret shows, whatever its characters and however it is wrapped", { tags: "long" }, () => {
  const wrappers = [
    (text) => JSON.stringify({ a: text }),
    (text) => `${new URLSearchParams({ a: "1", b: text })}`,
    (text) => `app://cb?next=${encodeURIComponent(text)}`,
  ];
  const holders = [
    (secret) => `/reset/${encodeURIComponent(secret)}`,
    (secret) => `wss://h?${new URLSearchParams({ k: secret })}`,
    (secret) => JSON.stringify({ password: secret }),
  ];
  const cases = [fc.string(), fc.constantFrom(...holders), fc.array(fc.constantFrom(...wrappers), { maxLength: 10 })];
  const property = fc.property(...cases, (middle, hold, wraps) => {
    const text = wraps.reduce((inner, wrap) => wrap(inner), hold(`hunter${middle}hunter`));
    expect(hiderOf().header("X-Note", text)).not.toContain("hunter");
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each(["=", "a=", "%25", "/", "/reset", "://", "={", "[", "%", "+"])(
  "60,000 of %s are read to the end",
  (piece) => {
    expect(hiderOf().url(`/a?b=${piece.repeat(60_000)}&token=hunter2`)).toMatch(/&token=\[hidden\]$/);
  },
);
