import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { readData } from "../../../src/files/read-data.js";
import { modelOf } from "../../../src/grammar/model.js";
import { createWorld } from "../../../src/mock-server/world/answer.js";

const folder = mkdtempSync(join(tmpdir(), "payloadof-data-"));
afterAll(() => rmSync(folder, { recursive: true }));
const model = modelOf({ config: { serializers: { User: { id: "bigint", name: "string" } } } });

function read(text) {
  const file = join(folder, "data.json");
  writeFileSync(file, text);
  return readData(file, model, (data) => createWorld(model, { seed: 0, data }));
}

test("a bigint keeps every digit", () => {
  expect(read('{ "User": [{ "id": 12345678901234567891 }] }')).toEqual({ User: [{ id: 12345678901234567891n }] });
});

test("a fault names its line", () => {
  expect(() => read('{ "User": [\n{},\n{ "name": 7 }] }')).toThrow("data.json:3:11: error: User[1].name");
});
