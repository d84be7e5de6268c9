// Media types with parameters: in `Accept`, and as all that tells two alternatives apart.
import { describe, expect, test } from "vitest";
import { createClient } from "../../src/client.js";
import { checkContract, is, mock } from "../../src/index.js";
import { checkResponses, createLightClient } from "../../src/light.js";
import { createMockHandler } from "../../src/mock-server.js";
import { toNodeListener } from "../../src/node.js";
import { diff, fromOpenAPI, toOpenAPI } from "../../src/openapi.js";
import { createQueries } from "../../src/query.js";
import { createHandler } from "../../src/server.js";
import { loadCompiled } from "../compiled/support.js";
import { canGenerateCode } from "../support/code-generation.js";
import { listen, serve } from "../support/http.js";

const BASE = "application/vnd.shop+json";
const [V1, V2, V3] = [1, 2, 3].map((version) => `${BASE}; version=${version}`);
const KEY = "POST:/a";
const shapes = { [V1]: { name: "string" }, [BASE]: { title: "string" }, [V2]: { names: "string[]" } };
const values = { [V1]: { name: "a" }, [BASE]: { title: "a" }, [V2]: { names: ["a"] } };

function contractOf(main, ...others) {
  const shapeOf = (type) => shapes[type] ?? (type.startsWith("text/") ? "string" : { id: "number" });
  const alternatives = Object.fromEntries(others.map((type) => [type, shapeOf(type)]));
  const route = { body: shapeOf(main), body_type: main, payload_shape: shapeOf(main), payload_type: main };
  return { [KEY]: { ...route, body_alternatives: alternatives, payload_alternatives: alternatives } };
}

const contract = contractOf(V1, BASE, V2);
const echo = ({ body, accept }) => ({ type: accept, payload: body });

test.each([
  ["text/csv;header=present", ["text/csv"], "text/csv"],
  ["text/csv;header=present, */*;q=0.1", ["text/csv"], "text/csv"],
  ["text/csv;header=present, */*", ["text/csv"], "text/csv"],
  ["text/csv;header=absent;q=0, text/*", ["text/csv"], "text/csv"],
  ["text/csv;header=present, text/csv;q=0", ["text/csv"], "application/json"],
  ["text/csv;header=absent", ["text/csv;header=present"], "application/json"],
  ["text/csv", ["text/csv;header=present"], "text/csv;header=present"],
  [V2, [BASE], BASE],
  [V2, [BASE, V1, V2], V2],
  [`${BASE};VERSION="2";charset=utf-8`, [V1, V2], V2],
  [`${V2}; pretty=true`, [BASE, V1, V2], V2],
  [V3, [V1, BASE], BASE],
  [V3, [V1, V2], "application/json"],
  [BASE, [V1, BASE], BASE],
  [BASE, [V1, V2], V1],
  [`${BASE}; pretty=true`, [V1, BASE], BASE],
  [`${BASE}, ${V1};q=0`, [V1, V2], V2],
  [`${V1};q=0.5, ${V2}`, [V1, V2], V2],
])("Accept: %s, among JSON and %j, gets %s", async (accept, others, expected) => {
  const mocked = createMockHandler(contractOf("application/json", ...others));
  const init = { method: "POST", headers: { accept, "content-type": "application/json" }, body: '{"id":1}' };
  const response = await mocked(new Request("http://localhost/a", init));
  expect(response.headers.get("content-type").replace("; charset=utf-8", "")).toBe(expected);
});

describe("alternatives that differ only in a parameter", () => {
  test("are no fault", () => expect(checkContract(contract)).toEqual([]));

  test.each([
    [V1, `${BASE};VERSION="1"`],
    ["text/csv", "text/csv; charset=utf-8"],
    ["text/csv;a=1;b=2", "text/csv;b=2;a=1"],
  ])("cannot be %s and %s", (main, other) => {
    expect(checkContract(contractOf(main, other))).toMatchObject([{ code: "conflict" }, { code: "conflict" }]);
  });

  test.each([V1, BASE, V2])("travel both ways as %s", async (type) => {
    const baseUrl = await listen(toNodeListener(createHandler(contract, { [KEY]: echo })));
    const input = { body: values[type], bodyType: type, accept: type };
    const { data, headers } = await createClient(contract, { baseUrl })(KEY, input);
    expect([data, headers.get("content-type")]).toEqual([values[type], type]);
  });

  test.each([V1, BASE, V2])("are mocked and validated as %s", (mediaType) => {
    const value = mock(contract, KEY, { mediaType });
    const fitting = Object.keys(shapes).filter((type) => is(contract, KEY, value, { mediaType: type }));
    expect(fitting).toEqual([mediaType]);
  });

  test.each([
    [`${BASE};charset=utf-8;version="2"`, V2],
    [V3, BASE],
    ["application/json", V1],
  ])("read a body of %s as %s", async (sent, expected) => {
    const handler = createHandler(contract, { [KEY]: ({ bodyType }) => ({ payload: { name: bodyType } }) });
    const init = { method: "POST", headers: { "content-type": sent }, body: JSON.stringify(values[expected]) };
    expect(await (await handler(new Request("http://localhost/a", init))).json()).toEqual({ name: expected });
  });

  describe("in an answer", () => {
    async function askForV2(label, value) {
      const { url: baseUrl } = await serve((response) =>
        response.writeHead(200, { "content-type": label }).end(JSON.stringify(value)),
      );
      return createClient(contractOf(V1, V2), { baseUrl })(KEY, { body: values[V1], accept: V2 });
    }

    test("that names none is the one that was asked for", async () => {
      expect((await askForV2(BASE, values[V2])).data).toEqual(values[V2]);
    });

    test("that names another is a violation", async () => {
      await expect(askForV2(V1, values[V1])).rejects.toThrow(`pass accept: "${V1}"`);
    });
  });

  test.runIf(canGenerateCode).each([V2, BASE])(
    "are told apart by the light client's check, under %s",
    async (label) => {
      const { routes } = loadCompiled(contractOf(V1, V2), [], { routes: true });
      const ask = (value) => {
        const fetch = async () => new Response(JSON.stringify(value), { headers: { "content-type": label } });
        const options = { baseUrl: "http://localhost", fetch, middleware: [checkResponses(routes)] };
        return createLightClient(options)(KEY, { body: values[V1], accept: V2 });
      };
      expect((await ask(values[V2])).data).toEqual(values[V2]);
      await expect(ask(values[V1])).rejects.toMatchObject({ issues: [{ path: ["names"] }] });
    },
  );

  test("are cached apart", () => {
    const queries = createQueries(createClient(contract));
    const keyOf = (accept) => JSON.stringify(queries.queryOptions(KEY, { body: values[V1], accept }).queryKey);
    expect(new Set([V1, BASE, V2].map(keyOf)).size).toBe(3);
  });

  test("leave no doubt about a version that is not declared", async () => {
    const api = createClient(contract, { baseUrl: "http://localhost", fetch: createMockHandler(contract) });
    await expect(api(KEY, { body: values[V1], accept: V3 })).rejects.toThrow(`declares ${V1} or`);
    expect(() => mock(contract, KEY, { mediaType: V3 })).toThrow("is not declared");
  });

  test("are exported and imported", () => {
    const document = toOpenAPI(contract);
    expect(Object.keys(document.paths["/a"].post.requestBody.content)).toEqual([V1, BASE, V2]);
    const imported = fromOpenAPI(document);
    expect(imported.warnings).toEqual([]);
    expect(imported.contract[KEY]).toMatchObject(contract[KEY]);
  });

  test.each([
    [[V1], [V1, V2], [`Added the media type ${BASE};version=2`, false]],
    [[V1, V2], [V1], [`Removed the media type ${BASE};version=2`, true]],
    [[V1, V2], [V2], [`Removed the media type ${BASE};version=1`, true]],
  ])("are compared one by one, from %j to %j", (before, after, change) => {
    const changes = diff(contractOf(...before), contractOf(...after));
    expect(changes.map(({ message, breaking }) => [message, breaking])).toEqual([change, change]);
  });
});
