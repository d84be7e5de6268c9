import { beforeAll, expect, test } from "vitest";
import { checkContract } from "../../src/core.js";
import { compile, literal } from "../support/compile.js";
import { withEachCompiler } from "../support/compilers.js";

const config = { serializers: { User: { id: "string" }, Pet: "User|string" } };
const withRoute = (route, key = "GET:/users/:id") => ({ [key]: route, config });
const withField = (wrong) => withRoute({ payload_shape: { fine: "string", wrong } });

/** Each contract, with the key that must take the blame. */
const faults = [
  [withField("string:emial"), "wrong"],
  [withField("Usr[]"), "wrong"],
  [withField("string:email:uuid"), "wrong"],
  [withField("string[]:min{1}"), "wrong"],
  [withField("string:count{10001}[]"), "wrong"],
  [withField("User:pick{nope}"), "wrong"],
  [withField("Pet:partial"), "wrong"],
  [withField(7), "wrong"],
  [withField([]), "wrong"],
  [withField({ a: "string", "a?": "string" }), "a?"],
  [withField({ "...": "Pet" }), "..."],
  [withField({ $shape: "string", nulable: true }), "nulable"],
  [withField({ $shape: "string[]", enum: ["a"] }), "enum"],
  [withField({ $shape: "string", enum: [1] }), "enum"],
  [withField({ $shape: "number", pattern: "a" }), "pattern"],
  [withField({ $shape: "string", min_items: 1 }), "min_items"],
  [withRoute({ payload_shape: null }, "POSST:/x"), "POSST:/x"],
  [withRoute({ payload_shape: null }, "GET:/x/:id?"), "GET:/x/:id?"],
  [withRoute({ payload_shape: null }, "GET:/*a/b"), "GET:/*a/b"],
  [withRoute({ payload_shape: null }, "GET:/:a/{a}"), "GET:/:a/{a}"],
  [withRoute({ payload_shape: null }, "GET:/x/:id(a)"), "GET:/x/:id(a)"],
  [withRoute({ payload_shape: null }, "GET:/:a/:a"), "GET:/:a/:a"],
  [withRoute({ payload_shape: null }, "GET:/a b"), "GET:/a b"],
  [withRoute({ payloadshape: "User" }), "payloadshape"],
  [withRoute({ summary: "No payload" }), "GET:/users/:id"],
  [withRoute({ payload_shape: null, params: { user_id: "string" } }), "user_id"],
  [withRoute({ payload_shape: null, status: 600 }), "status"],
  [withRoute({ payload_shape: null, tags: "users" }), "tags"],
  [withRoute({ payload_shape: null, query: "string" }), "query"],
  [withRoute({ payload_shape: null, headers: { owners: "User[]" } }), "owners"],
  [
    withRoute({
      payload_shape: null,
      body: { nested: { photo: "file" } },
      body_type: "application/x-www-form-urlencoded",
    }),
    "nested",
  ],
  [withRoute({ payload_shape: "User", payload_type: "text/csv" }), "payload_shape"],
  [withRoute({ payload_shape: null, responses: { "4xx": "User" } }), "4xx"],
  [withRoute({ payload_shape: null, responses: { 404: { message: "string" } } }), "message"],
  [withRoute({ payload_shape: "User" }, "WS:/live"), "payload_shape"],
  [withRoute({ client_message: "User" }, "WS:/live"), "client_message"],
  [withRoute({ client_messages: { wrong: "Usr" } }, "WS:/live"), "wrong"],
  [withRoute({ server_messages: "string:optional" }, "WS:/live"), "server_messages"],
  [withRoute({ params: { room: "string" } }, "WS:/live/:id"), "room"],
  [{ confg: {} }, "confg"],
  [{ config: { serialisers: {} } }, "serialisers"],
  [{ config: { serializers: { user: "string" } } }, "user"],
  [{ config: { serializers: { Name: "string:optional" } } }, "Name"],
  [{ config: { serializers: { Loop: "Loop|string" } } }, "Loop"],
] as const;

const lines = [
  'import { defineContract } from "payloadof";',
  ...faults.map(([contract]) => `defineContract(${literal(contract)});`),
];

withEachCompiler((compiler) => {
  let errors: Awaited<ReturnType<typeof compile>>["errors"];
  beforeAll(async () => {
    ({ errors } = await compile({ "faults.ts": lines.join("\n") }, { compiler }));
  });

  test.each(faults.map(([contract, key], index) => ({ contract, key, index })))(
    "fault $index is a compile error on $key, in the parser's sentence",
    ({ contract, key, index }) => {
      const found = errors.filter(({ line }) => line === index + 2);
      expect(found).toHaveLength(1);
      expect(lines[index + 1].slice(found[0].column - 1, found[0].column + key.length + 1)).toBe(`"${key}"`);
      const sentences = checkContract(contract).map(({ message }) => `"${message.replace(/\. Did you mean .*/, "")}"`);
      expect(
        sentences.filter((sentence) => found[0].message.includes(sentence)),
        found[0].message,
      ).toHaveLength(1);
    },
  );
});
