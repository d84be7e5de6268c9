import { expect, test } from "vitest";
import { modelOf } from "../../src/grammar/model.js";
import { issuesOfAnswer } from "../../src/server/judge/answer.js";

const model = modelOf({
  "GET:/pet": { payload_shape: { name: "string:enum{Zoé}" }, payload_headers: { ETag: "string" } },
  "GET:/events": { payload_type: "text/event-stream", payload_shape: { n: "number" } },
  "GET:/lines": { payload_type: "application/x-ndjson", payload_shape: { n: "number" } },
});
const typed = (type) => new Headers({ "content-type": type, etag: "1" });
const latin1 = Buffer.from('{"name":"Zoé"}', "latin1");

test.each([
  ["GET:/pet", { payload: { name: "Zoé", age: 1 } }, [], ["payload.age"]],
  ["GET:/pet", { body: latin1, headers: typed("application/json; charset=iso-8859-1") }, []],
  ["GET:/pet", { body: "<p>", headers: typed("text/html") }, ["headers.content-type", "payload"]],
  ["GET:/pet", { body: "" }, ["payload"]],
  ["GET:/pet", { headers: new Headers({ "content-type": "application/json" }) }, ["headers.ETag"]],
  ["GET:/pet", {}, []],
  ["GET:/pet", { status: 304 }, []],
  ["GET:/pet", { status: 404 }, ["status"]],
  ["GET:/events", { body: 'data: {"n":1,"m":1}\n\n: wait\n\ndata: {}\n\n' }, ["events.1.n"], ["events.0.m"]],
  ["GET:/lines", { body: '{"n":1}\n{"n":"2"}' }, ["events.1.n"]],
])("%s, with %j", (key, answer, places, strictPlaces = places) => {
  const placesUnder = (strict) =>
    issuesOfAnswer(model.route(key), { status: 200, ...answer }, { strict }).map(({ path }) => path.join("."));
  expect([placesUnder(false), placesUnder(true)]).toEqual([places, strictPlaces]);
});
