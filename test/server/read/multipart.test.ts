import { once } from "node:events";
import { text as textOf } from "node:stream/consumers";
import busboy from "busboy";
import { describe, expect, test } from "vitest";
import { issuesOf, serveRoute, withFilesRead } from "./support.js";

const TYPE = "multipart/form-data; boundary=b";
const disposition = (parameters) => `Content-Disposition: form-data; ${parameters}`;
/** A form of one part, with each character as a byte. */
const formOf = (headers, content = "hi") => `--b\r\n${headers.join("\r\n")}\r\n\r\n${content}\r\n--b--\r\n`;

async function send(body, form, type = TYPE) {
  const { url, inputs } = await serveRoute({ body, body_type: "multipart/form-data" });
  const init = { method: "POST", headers: { "content-type": type }, body: Buffer.from(form, "latin1") };
  const response = await fetch(url, init);
  return { response, read: await withFilesRead(inputs[0]?.body) };
}

async function readByBusboy(form, type) {
  const parser = busboy({ headers: { "content-type": type }, defParamCharset: "utf8", preservePath: true });
  const read = {};
  parser.on("field", (name, value) => Object.assign(read, { [name]: value }));
  parser.on("file", async (name, stream, { filename = "", mimeType }) => {
    read[name] = { name: filename, type: mimeType, text: "" };
    read[name].text = await textOf(stream);
  });
  await once(parser.end(Buffer.from(form, "latin1")), "close");
  await new Promise(setImmediate);
  return read;
}

test.each([
  ["unquoted names", formOf([disposition("name=file; filename=a.txt; filename*=utf-8''a.txt")])],
  ["an unquoted field", formOf(["Content-Type: text/plain; charset=utf-8", disposition("name=note")])],
  ["filename*", formOf([disposition(`name=file; filename="=?utf-8?B?w6k=?="; filename*=utf-8''%C3%A9%20.txt`)])],
  ["filename* in Latin-1", formOf([disposition("name=file; filename*=iso-8859-1'fr'%E9.txt")])],
  ["a file name in UTF-8", formOf([disposition('name="file"; filename="\xc3\xa9.txt"')])],
  ["a file with no name", formOf([disposition("name=file"), "Content-Type: application/octet-stream"])],
  ["an empty file", formOf([disposition('name="file"; filename="a"')], "")],
  ["Latin-1 text", formOf([disposition("name=note"), "Content-Type: text/plain; charset=iso-8859-1"], "caf\xe9")],
  ["UTF-16 text", formOf([disposition("name=note"), "Content-Type: text/plain; charset=utf-16le"], "h\0i\0")],
  ["an escaped quote", formOf([disposition('name="file"; filename="a\\";b.txt"')])],
  ["a backslash", formOf([disposition('name="file"; filename="a\\b.txt"')])],
  ["a name inside a file name", formOf([disposition('name="file"; filename="a; name=note"')])],
  ["capitals", formOf(['CONTENT-DISPOSITION: FORM-DATA; NAME="note"']), "Multipart/Form-Data; BOUNDARY=b"],
  ["a quoted boundary", formOf([disposition("name=note")]), 'multipart/form-data; charset=utf-8; boundary="b"'],
  ["a preamble and an epilogue", `before\r\n${formOf([disposition("name=note")])}after`],
])("a form with %s is read as busboy reads it", async (_, form, type = TYPE) => {
  const expected = await readByBusboy(form, type);
  expect(Object.keys(expected)).toHaveLength(1);
  expect((await send({ "file?": "file", "note?": "string" }, form, type)).read).toEqual(expected);
});

test("a part with a type and no file name is a file where the contract wants one", async () => {
  const { read } = await send({ a: "file" }, formOf([disposition("name=a"), "Content-Type: image/png"]));
  expect(read).toEqual({ a: { name: "", type: "image/png", text: "hi" } });
});

test("a part with a type and no file name is text where the contract wants no file", async () => {
  const form = formOf([disposition("name=a"), "Content-Type: application/octet-stream"]);
  expect((await send({ a: "string" }, form)).read).toEqual({ a: "hi" });
});

test("a plain field is no file", async () => {
  const { response } = await send({ a: "file" }, formOf([disposition("name=a")], "[object Object]"));
  expect(await issuesOf(response)).toMatchObject([{ path: ["body", "a"], code: "type" }]);
});

test.each([
  ["a bare name with brackets", formOf([disposition("name=a[]")]), TYPE],
  ["blanks after a boundary", formOf([disposition("name=a")]).replace("--b", "--b \t"), TYPE],
  ["no line break at its end", formOf([disposition("name=a")]).trimEnd(), TYPE],
  ["a bare boundary with =", formOf([disposition("name=a")]).replaceAll("--b", "--b=_1"), `${TYPE}=_1`],
])("a form with %s is read", async (_, form, type) => {
  expect((await send({ a: "string[]" }, form, type)).read).toEqual({ a: ["hi"] });
});

test("a file name that is no UTF-8 doesn't cost the file", async () => {
  const { read } = await send({ a: "file" }, formOf([disposition('name="a"; filename="\xe9.txt"')]));
  expect(read.a).toMatchObject({ name: "\ufffd.txt", text: "hi" });
});

test("a part in base64 is decoded", async () => {
  const form = formOf([disposition("name=a"), "Content-Transfer-Encoding: base64"], "aGVs\r\nbG8=");
  expect((await send({ a: "string" }, form)).read).toEqual({ a: "hello" });
});

test("a field's bytes that are no UTF-8 are an issue at that field", async () => {
  const { response } = await send({ a: "string" }, formOf([disposition("name=a")], "caf\xe9"));
  expect(await issuesOf(response)).toMatchObject([{ path: ["body", "a"], code: "format" }]);
});

test("an undeclared part may hold any bytes", async () => {
  expect((await send({ "a?": "string" }, formOf([disposition("name=other")], "\xff"))).read).toEqual({});
});

test.each(['a"b', "a\\", "a\\\\b", "a\r\nb", "日本", "a;b=c", "a\u2028b"])(
  "FormData's name %j arrives whole",
  async (name) => {
    const { url, inputs } = await serveRoute({ body: { "[string]": "file" } });
    const body = new FormData();
    body.append(name, new File(["hi"], name));
    await fetch(url, { method: "POST", body });
    expect(Object.entries(inputs[0].body).map(([key, file]) => ({ key, name: file.name }))).toEqual([
      { key: name, name },
    ]);
  },
);

test.each([
  ["no end", formOf([disposition("name=a")]).slice(0, -4), TYPE],
  ["a part with no name", formOf([disposition("filename=a")]), TYPE],
  ["no boundary", formOf([disposition("name=a")]), "multipart/form-data"],
  ["another boundary", formOf([disposition("name=a")]), "multipart/form-data; boundary=c"],
  ["half a header", "--b\r\nContent-Dis", TYPE],
  ["no bytes", "", TYPE],
])("a form with %s is broken", async (_, form, type) => {
  const { response } = await send({ "a?": "string" }, form, type);
  expect(await issuesOf(response)).toMatchObject([{ path: ["body"], message: expect.stringContaining("broken") }]);
});

/** A form of several parts, each given as the parameters of its disposition, its content and its other headers. */
const partsOf = (...parts) =>
  `${parts.map(([parameters, content, ...more]) => `--b\r\n${[disposition(parameters), ...more].join("\r\n")}\r\n\r\n${content}\r\n`).join("")}--b--\r\n`;

describe("a part with headers and no body", () => {
  const bare = (...headers) => `--b\r\n${headers.join("\r\n")}\r\n\r\n`;
  const shape = { a: "string", b: "string", "file?": "file" };

  test.each([
    ["first", bare(disposition("name=a")) + partsOf(["name=b", "hi"])],
    ["last", partsOf(["name=b", "hi"]).replace("--b--", `${bare(disposition("name=a"))}--b--`)],
    ["of two headers", bare(disposition("name=a"), "Content-Type: text/plain") + partsOf(["name=b", "hi"])],
  ])("is an empty field when it is %s", async (_, form) => {
    expect((await send(shape, form)).read).toEqual({ a: "", b: "hi" });
  });

  test("is an empty file when it has a file name", async () => {
    const { read } = await send({ file: "file" }, `${bare(disposition("name=file; filename=a.txt"))}--b--`);
    expect(read.file).toMatchObject({ name: "a.txt", text: "" });
  });

  test("is broken if its last header has no end", async () => {
    expect((await send(shape, `--b\r\n${disposition("name=a")}\r\n--b--`)).response.status).toBe(400);
  });
});

describe("an empty file input that Node's FormData passes on", () => {
  const EMPTY_INPUT = ['name="a"; filename=""', "", "Content-Type: application/octet-stream"];

  async function passOn(body, ...parts) {
    const form = await new Response(partsOf(...parts), { headers: { "content-type": TYPE } }).formData();
    const { url, inputs } = await serveRoute({ body });
    const response = await fetch(url, { method: "POST", body: form });
    return { response, read: await withFilesRead(inputs[0]?.body) };
  }

  test.each(["file", "file:accept{image/*}", "file[]", "file|string"])("is absent for %s", async (shape) => {
    expect((await passOn({ "a?": shape }, EMPTY_INPUT)).read).toEqual({});
  });

  test("is missing where a file is required", async () => {
    const { response } = await passOn({ a: "file" }, EMPTY_INPUT);
    expect(await issuesOf(response)).toMatchObject([{ path: ["body", "a"], code: "missing" }]);
  });

  test("is no item of a list", async () => {
    const { read } = await passOn({ a: "file[]" }, EMPTY_INPUT, ['name="a"; filename="x"', "hi"], EMPTY_INPUT);
    expect(read.a).toMatchObject([{ name: "x" }]);
  });

  test("differs from a file of no bytes that was chosen", async () => {
    expect((await passOn({ "a?": "file" }, ['name="a"; filename="x"', ""])).read.a).toMatchObject({ name: "x" });
  });
});

describe("_charset_", () => {
  const shape = { é: "string", "file?": "file" };
  const charset = (label) => ["name=_charset_", label];

  test.each([
    ["before", [charset("windows-1252"), ['name="\xe9"', "\x80\xe9"]]],
    ["after", [['name="\xe9"', "\x80\xe9"], charset("ISO-8859-1")]],
  ])("gives the charset of names and text when it comes %s them", async (_, parts) => {
    expect((await send(shape, partsOf(...parts))).read).toEqual({ é: "€é" });
  });

  test("gives the charset of a file's name, and leaves its bytes", async () => {
    const form = partsOf(charset("Shift_JIS"), ['name="file"; filename="\x95\\.txt"', "\xc3\xa9"]);
    expect((await send({ file: "file" }, form)).read.file).toMatchObject({ name: "表.txt", text: "é" });
  });

  test("yields to a part's own charset", async () => {
    const form = partsOf(charset("windows-1252"), ["name=a", "\xc3\xa9", "Content-Type: text/plain; charset=utf-8"]);
    expect((await send({ a: "string" }, form)).read).toEqual({ a: "é" });
  });

  test.each(["UTF-8", "", "none", "utf-16"])("of %j leaves the form in UTF-8, and is a field too", async (label) => {
    const form = partsOf(charset(label), ["name=a", "\xc3\xa9"]);
    expect((await send({ a: "string", _charset_: "string" }, form)).read).toEqual({ a: "é", _charset_: label });
  });

  describe("in a urlencoded form", () => {
    const FORM = "application/x-www-form-urlencoded";

    async function sendForm(body, type = FORM) {
      const { url, inputs } = await serveRoute({ body: { é: "string" }, body_type: FORM });
      const response = await fetch(url, { method: "POST", headers: { "content-type": type }, body });
      return inputs[0]?.body.é ?? response.status;
    }

    test.each([
      ["_charset_=windows-1252&%E9=%80+%26%2B", "€ &+"],
      ["%E9=%C3%A9&_charset_=windows-1252", "Ã©"],
      ["_charset_=GBK&%A8%A6=%D2%BB", "一"],
      ["_charset_=UTF-8&%C3%A9=%C3%A9", "é"],
      ["_charset_=none&%C3%A9=%C3%A9", "é"],
      ["_charset_=GBK&%A8%A6=%D2", 400],
      ["not_charset_=windows-1252&%C3%A9=%E9", 400],
    ])("reads %s as %s", async (body, expected) => {
      expect(await sendForm(body)).toBe(expected);
    });

    test("yields to the charset of Content-Type", async () => {
      expect(await sendForm("_charset_=windows-1252&%C3%A9=%C3%A9", `${FORM};charset=UTF-8`)).toBe("é");
    });
  });
});

describe("a file in a list of objects", () => {
  const shape = { docs: [{ title: "string", "scan?": "file" }] };
  const scan = { name: "", type: "image/png", text: "hi" };

  test("is told from the text beside it by its own place", async () => {
    const form = partsOf(
      ["name=docs[0][title]", "<b>", "Content-Type: text/html"],
      ["name=docs[0][scan]", "hi", "Content-Type: image/png"],
    );
    expect((await send(shape, form)).read).toEqual({ docs: [{ title: "<b>", scan }] });
  });

  test("stays with its item, after one with no index whose input was left empty", async () => {
    const form = partsOf(
      ['name=docs[][scan]; filename=""', ""],
      ["name=docs[][title]", "a"],
      ["name=docs[][scan]", "hi", "Content-Type: image/png"],
      ["name=docs[][title]", "b"],
    );
    expect((await send(shape, form)).read).toEqual({ docs: [{ title: "a" }, { title: "b", scan }] });
  });
});
