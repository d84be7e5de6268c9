import { expect, test, vi } from "vitest";
import { issuesOf, serveRoute } from "../server/read/support.js";

const route = {
  query: { page: "number:min{1}" },
  body: { password: "string:min{8}", age: { $shape: "number", message: "How old?" } },
};

async function post(options, body, type = "application/json") {
  const { url } = await serveRoute(route, options);
  return fetch(`${url}/?page=0`, { method: "POST", body, headers: { "content-type": type } });
}

test("a server words the issues of every part as a form does", async () => {
  expect(await issuesOf(await post({ messages: "friendly" }, '{"password":"x"}'))).toEqual([
    { path: ["query", "page"], code: "too_small", message: "Enter a number of at least 1" },
    { path: ["body", "password"], code: "too_small", message: "Enter at least 8 characters" },
    { path: ["body", "age"], code: "missing", message: "How old?" },
  ]);
});

test("a function gets each issue once with its rule, before onRefusal does", async () => {
  const messages = vi.fn(({ path }, { min }) => (path[0] === "body" ? `Mindestens ${min}` : undefined));
  const onRefusal = ({ issues }) => ({ status: 422, payload: issues.map(({ message }) => message) });
  const response = await post({ messages, onRefusal }, '{"password":"x","age":1}');
  expect(await response.json()).toEqual(["Enter a number of at least 1", "Mindestens 8"]);
  expect(messages).toHaveBeenCalledTimes(2);
});

test("what can't be read is reworded too, and other refusals stay as they are", async () => {
  const options = { messages: () => "Ungültig" };
  expect(await issuesOf(await post(options, "{"))).toEqual([{ path: ["body"], code: "format", message: "Ungültig" }]);
  expect((await post(options, "a", "text/plain")).status).toBe(415);
});
