import { describe, expect, test } from "vitest";
import { withFilesRead } from "../server/read/support.js";
import { outcomeOf, SCHEMAS, SERVERS, textSchemaOf } from "./receivers.js";

const shape = {
  docs: [{ title: "string:min{1}", "scan?": "file" }],
  "owner?": { name: "string:min{1}", photo: "file" },
};
const fileOf = (name) => new File([name], name, { type: "text/plain" });
const read = (name) => ({ name, type: "text/plain", text: name });
const noFile = new File([], "", { type: "application/octet-stream" });

describe.each([
  ["a server", SERVERS["a server's multipart form"]],
  ["a schema", SCHEMAS["a schema given FormData"]],
])("%s", (_, receive) => {
  test.each(["docs[#][key]", "docs[#].key", "docs.#.key", "docs[][key]"])(
    "puts the file of %s in its row",
    async (name) => {
      const rows = [
        { scan: noFile, title: "a" },
        { scan: fileOf("b.txt"), title: "b" },
      ];
      const pairs = rows.flatMap((row, index) =>
        Object.entries(row).map(([key, value]) => [name.replace("#", `${index}`).replace("key", key), value]),
      );
      const { value } = await receive(shape, pairs);
      expect(await withFilesRead(value)).toEqual({ docs: [{ title: "a" }, { title: "b", scan: read("b.txt") }] });
    },
  );

  test.each([
    ["a file", "Ann", fileOf("a.txt"), { docs: [], owner: { name: "Ann", photo: read("a.txt") } }],
    ["a name alone", "Ann", noFile, ["owner.photo"]],
    ["nothing", "", noFile, { docs: [] }],
  ])("reads a group with %s", async (_, name, photo, expected) => {
    const outcome = await receive(shape, Object.entries({ "owner.name": name, "owner.photo": photo }));
    expect(await withFilesRead(outcomeOf(outcome))).toEqual(expected);
  });
});

test("a schema takes the FileList of a row", () => {
  const scan = fileOf("a.txt");
  const given = { docs: [{ title: "a", scan: { 0: scan, length: 1, [Symbol.toStringTag]: "FileList" } }] };
  expect(textSchemaOf(shape).parse(given).docs[0].scan).toBe(scan);
});
