// @module-tag long
import { expect, test } from "vitest";
import { inChild } from "./capped.js";

test("a collection has 1,000,000 records", () => {
  const outcomes = inChild(async ({ load, outcome }) => {
    const { createMockHandler } = await load("payloadof/mock-server");
    const contract = { "GET:/users": { query: { offset: "number:int" }, payload_shape: [{ id: "number:int" }] } };
    const last = await createMockHandler(contract, { records: 1_000_000 })(
      new Request("http://localhost/users?offset=999999"),
    );
    return [await last.json(), outcome(() => createMockHandler(contract, { records: 1_000_001 }))];
  });
  expect(outcomes).toEqual([[{ id: 1_000_000 }], expect.stringContaining("0 to 1,000,000")]);
});

test("the log keeps 1,000 requests", () => {
  const firstPaths = inChild(async ({ load }) => {
    const handler = (await load("payloadof/mock-server")).createMockHandler({ "GET:/:id": { status: 204 } });
    const results = [];
    for (let count = 1; count <= 1001; count++) {
      await handler(new Request(`http://localhost/${count}`));
      if (count >= 1000) results.push(handler.requests()[0].path);
    }
    return results;
  });
  expect(firstPaths).toEqual(["/1", "/2"]);
});

test("the log keeps 16 MiB", () => {
  const lengths = inChild(async ({ load }) => {
    const contract = { "POST:/a": { body_type: "text/plain", status: 204 } };
    const handler = (await load("payloadof/mock-server")).createMockHandler(contract);
    // This leaves room for what is kept beside a body.
    const body = "a".repeat(2 ** 20 - 100);
    const results = [];
    for (let count = 1; count <= 17; count++) {
      await handler(new Request("http://localhost/a", { method: "POST", body }));
      if (count >= 15) results.push(handler.requests().length);
    }
    return results;
  });
  expect(lengths).toEqual([15, 16, 16]);
});

test("10,000 written records are kept, and 64 MiB of them", () => {
  const isFirstKept = inChild(async ({ load }) => {
    const { createMockHandler } = await load("payloadof/mock-server");
    const contract = {
      "GET:/notes/:id": { payload_shape: "Note" },
      "PUT:/notes/:id": { body: "Note:omit{id}", status: 204 },
      config: { serializers: { Note: { id: "number:int", text: "string" } } },
    };
    const results = [];
    for (const [limit, size] of [
      [10_000, 1],
      [64, 2 ** 20 - 100],
    ]) {
      const handler = createMockHandler(contract, { stateful: true });
      const text = "#".repeat(size);
      const write = { method: "PUT", headers: { "content-type": "application/json" }, body: JSON.stringify({ text }) };
      for (let id = 1; id <= limit + 1; id++) {
        await handler(new Request(`http://localhost/notes/${id}`, write));
        if (id >= limit)
          results.push((await (await handler(new Request("http://localhost/notes/1"))).json()).text === text);
      }
    }
    return results;
  });
  expect(isFirstKept).toEqual([true, false, true, false]);
});

test("the inspector shows the first 20,000 characters of a body of 64 KiB", () => {
  const [within, over] = inChild(async ({ load }) => {
    const contract = { "POST:/a": { body_type: "text/plain", status: 204 } };
    const { url, close } = await (await load("payloadof/node")).startMockServer(contract, { port: 0 });
    const results = [];
    for (const [index, size] of [2 ** 16, 2 ** 16 + 1].entries()) {
      await fetch(`${url}/a`, { method: "POST", body: "a".repeat(size) });
      const headers = { "x-payloadof-inspector": "1" };
      results.push(await (await fetch(`${url}/__mock?call=request&id=${index + 1}`, { headers })).json());
    }
    await close();
    return results;
  });
  expect(within.body).toBe("a".repeat(20_000));
  expect(over.body).toBe("(65537 bytes)");
});
