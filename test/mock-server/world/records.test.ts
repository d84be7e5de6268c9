import { describe, expect, test } from "vitest";
import { open } from "./support.js";

const ids = (items) => items.map(({ id }) => id);
const ada = { name: "Ada", address: { city: "London", zip: "N1" } };

describe.each([false, true])("with stateful: %s", (stateful) => {
  const { get } = open({ stateful });

  test("a listed record is the same at its own URL, under another serializer", async () => {
    for (const user of (await get("/users")).data) expect((await get(`/users/${user.id}`)).user).toMatchObject(user);
  });

  test("a post's author_id is its author's ID", async () => {
    const { items } = await get("/posts");
    expect(items.map(({ author_id }) => author_id)).toEqual(items.map(({ author }) => author.id));
  });

  test("an embedded author is a listed user", async () => {
    const { data } = await get("/users?per_page=100");
    for (const { author } of (await get("/posts?limit=42")).items)
      expect(data).toContainEqual(expect.objectContaining(author));
  });

  test.each([7, 999999])("the posts of user %i are that user's at their own URLs too", async (id) => {
    const posts = await get(`/users/${id}/posts`);
    expect(posts.map(({ author_id }) => author_id)).toEqual(Array(6).fill(id));
    for (const post of posts) expect(await get(`/posts/${post.id}`)).toEqual(post);
  });
});

describe("paging", () => {
  const { call, get } = open();

  test("a page has the size that was asked for, and is counted", async () => {
    const { data, meta } = await get("/users?page=2&per_page=3");
    expect(ids(data)).toEqual([4, 5, 6]);
    expect(meta).toEqual({ page: 2, total: 42, total_pages: 14 });
  });

  test("headers are counted", async () => {
    const { headers } = await call("GET", "/users?page=2");
    expect(headers.get("x-total-count")).toBe("42");
    expect(headers.get("link")).toContain('<http://localhost/users?page=3>; rel="next"');
  });

  test("records sets the total", async () => {
    expect((await open({ records: 5 }).get("/users")).meta.total).toBe(5);
  });

  test("a cursor walks the collection once and ends, though its record is deleted", async () => {
    const { call, get } = open({ stateful: true });
    const seen = [];
    let page = { next_cursor: "", has_more: true };
    while (page.has_more) {
      page = await get(`/posts?limit=10&cursor=${page.next_cursor}`);
      seen.push(...ids(page.items));
      await call("DELETE", `/posts/${seen.at(-1)}`);
    }
    expect(seen).toEqual(ids((await open().get("/posts?limit=99")).items));
    expect(page.next_cursor).toBeNull();
  });

  test.each([
    [{ "offset?": "number:int", "limit?": "number:int" }, "offset=2&limit=2"],
    [{ "_page?": "number:int", "_limit?": "number:int" }, "_page=2&_limit=2"],
    [{ page: "number:int:default{0}", pageSize: "number:int:default{2}" }, "page=1"],
    [{ "page?": { "number?": "number:int", "size?": "number:int" } }, "page[number]=2&page[size]=2"],
    [{ "starting_after?": "string", "limit?": "number:int" }, "starting_after=2&limit=2"],
    [{ "ending_before?": "string", "limit?": "number:int" }, "ending_before=5&limit=2"],
  ])("%j pages with %s", async (query, search) => {
    const { get } = open({}, { "GET:/things": { query, payload_shape: [{ id: "number:int" }] } });
    expect(ids(await get(`/things?${search}`))).toEqual([3, 4]);
  });

  test.each([
    ["datetime", "2024-01-02T03:04:05Z"],
    ["datetime:rfc3339", "2024-01-02T03:04:05Z"],
    ["datetime:loose", "2024-01-02T03:04"],
    ["date:mmddyyyy", "01-02-2024"],
  ])("an after that is a %s is no cursor", async (field, date) => {
    const query = { "after?": field, "limit?": "number:int" };
    const { get } = open({}, { "GET:/things": { query, payload_shape: [{ id: "number:int" }] } });
    expect(ids(await get(`/things?limit=2&after=${date}`))).toEqual([1, 2]);
  });

  test.each(["sort=id&order=desc", "sort=-id", "sort=id:desc"])("%s sorts the whole collection", async (search) => {
    expect(ids((await get(`/users?per_page=2&${search}`)).data)).toEqual([42, 41]);
  });
});

describe("writes", () => {
  const start = () => open({ stateful: true });

  test("a PATCH of address.zip leaves address.city", async () => {
    const { call, get } = start();
    const { address } = (await get("/users/3")).user;
    await call("PATCH", "/users/3", { address: { zip: "N1" } });
    expect((await get("/users/3")).user.address).toEqual({ city: address.city, zip: "N1" });
  });

  test("two comments under one post get IDs of their own, and stay without an item route", async () => {
    const { call, get } = start();
    const post = async (text) => (await call("POST", "/posts/1/comments", { text })).json;
    const posted = [await post("One"), await post("Two")];
    expect(posted[0].id).not.toBe(posted[1].id);
    expect((await get("/posts/1/comments")).slice(6)).toEqual(posted);
    expect(await get("/posts/2/comments")).toHaveLength(6);
  });

  test("PATCH /me is remembered", async () => {
    const { call, get } = start();
    await call("PATCH", "/me", { name: "Ada" });
    expect((await get("/me")).name).toBe("Ada");
  });

  test("an omitted optional field is absent or null everywhere", async () => {
    const { call, get } = start();
    const { json, headers } = await call("POST", "/users", ada);
    expect(json).toEqual({ id: 43, ...ada });
    expect((await get(headers.get("location"))).user).toEqual(json);
    expect((await get("/users")).data[0]).toEqual({ id: 43, name: "Ada", bio: null });
  });

  test("a write shows where its record is embedded", async () => {
    const { call, get } = start();
    await call("PATCH", "/users/7", { name: "Ada" });
    expect((await get("/users/7/posts"))[0].author).toEqual({ id: 7, name: "Ada" });
  });

  test("a post with a new author_id moves to that user", async () => {
    const { call, get } = start();
    const [{ id }] = await get("/users/7/posts");
    await call("PATCH", `/posts/${id}`, { author_id: 8 });
    expect(ids(await get("/users/7/posts"))).not.toContain(id);
    expect((await get("/users/8/posts")).at(-1)).toMatchObject({ id, author: { id: 8 } });
  });
});

describe("data", () => {
  const data = { User: [{ name: "Grace" }, { id: 1, name: "Ada" }], Post: [{ title: "Notes", author_id: 1 }] };

  test("given records are the collection, and get IDs that are free", async () => {
    expect((await open({ data }).get("/users")).data).toMatchObject([{ id: 2, name: "Grace" }, data.User[1]]);
  });

  test("given records refer to each other", async () => {
    expect(await open({ data }).get("/users/1/posts")).toMatchObject([{ title: "Notes", author: data.User[1] }]);
  });

  test("an ID that is not in the data is a 404", async () => {
    expect((await open({ data }).call("GET", "/users/3")).status).toBe(404);
  });

  test("a posted record gets an ID that no given one has", async () => {
    const { call } = open({ data: { User: [{ id: 2 }] }, stateful: true });
    expect((await call("POST", "/users", ada)).json.id).toBe(3);
  });

  test.each([
    [{ Users: [] }, "no serializer 'Users'"],
    [{ User: {} }, "Expected an array"],
    [{ User: [{ address: { zip: 1 } }] }, "User[0].address.zip"],
    [{ User: [{ nmae: "Ada" }] }, "User[0].nmae"],
    [{ User: [{ id: 1 }, { id: 1 }] }, "User[1].id"],
    [{ User: [{ id: 1 }], Post: [{ author_id: 2 }] }, "Post[0].author_id"],
  ])("%j is refused", (data, message) => {
    expect(() => open({ data })).toThrow(message);
  });
});

test("an item's own parameter stays out of the records inside it", async () => {
  const { get } = open(
    {},
    {
      "GET:/charges": { payload_shape: "Charge[]" },
      "GET:/charges/:charge": { payload_shape: "Charge" },
      config: { serializers: { Charge: { id: "string", dispute: { charge: "string" } } } },
    },
  );
  const [first] = await get("/charges");
  expect(await get(`/charges/${first.id}`)).toEqual(first);
});
