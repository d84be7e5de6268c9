// @vitest-environment jsdom
import { expect, test } from "vitest";
import { serveRoute } from "./support.js";

test("a handler can read a file that is the whole body", async () => {
  const { url, inputs } = await serveRoute({ body: "file" });
  await fetch(url, { method: "POST", body: "abc" });
  expect(await inputs[0].body.text()).toBe("abc");
});

test("a handler can read a file of a form", async () => {
  const { url, inputs } = await serveRoute({ body: { a: "file" } });
  const body = "--b\r\nContent-Disposition: form-data; name=a; filename=a.txt\r\n\r\nabc\r\n--b--";
  await fetch(url, { method: "POST", body, headers: { "content-type": "multipart/form-data; boundary=b" } });
  expect(await inputs[0].body.a.text()).toBe("abc");
});
