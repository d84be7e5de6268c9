// A small API, written by hand and without our server. Each name in `twists` plants one bug or one harmless habit.

const Book = {
  title: "string:min{1}:max{40}",
  author_id: "number:int",
  "pages?": "number:int:min{1}:max{2000}",
  "state?": "string:enum{draft out}",
  "signed?": "bool",
  "note?": "string:max{100}|null",
  "shelf?": { room: "string:max{10}", "tags?": "string:max{5}[]" },
};
const refusal = { payload_shape: { message: "string" } };
const id = { id: "number:int" };

export const contract = {
  "GET:/health": { payload_shape: { up: "bool" }, security: [] },
  "GET:/me": { payload_shape: { name: "string" } },
  "PUT:/me": { body: { name: "string" }, payload_shape: { name: "string" } },
  "GET:/authors": { payload_shape: "Author[]" },
  "POST:/authors": { body: { name: "string:min{1}", email: "string:email" }, status: 201, payload_shape: "Author" },
  "DELETE:/authors/:id": { params: id, status: 204 },
  "GET:/books": {
    query: {
      "page?": "number:int:min{1}",
      "limit?": "number:int:min{1}:max{10}",
      "q?": "string",
      "state?": Book["state?"],
    },
    payload_shape: { items: "Book[]" },
  },
  "POST:/books": { body: Book, status: 201, payload_shape: "Book" },
  "GET:/books/:id": { params: id, payload_shape: "Book" },
  "PATCH:/books/:id": { params: id, body: "BookFields:partial", payload_shape: "Book" },
  "DELETE:/books/:id": { params: id, status: 204 },
  config: {
    security: ["token"],
    security_schemes: { token: { type: "http", scheme: "bearer" } },
    responses: { 400: refusal, 401: refusal, 404: refusal, 409: refusal },
    serializers: {
      Author: { ...id, name: "string", email: "string:email" },
      BookFields: Book,
      Book: { ...id, ...Book },
    },
  },
};

export const TOKEN = "Bearer aaaa.bbbb.s3cret";

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const isText = (value, min, max) => typeof value === "string" && [...value].length >= min && [...value].length <= max;
const isWhole = (value, min, max) => Number.isInteger(value) && value >= min && value <= max;
const json = (payload, status = 200) => Response.json(payload, { status });

export function createLibrary(...twists) {
  const has = (twist) => twists.includes(twist);
  const authors = [{ id: 1, name: "Ada", email: "ada@example.com" }];
  const books = Array.from({ length: has("empty") ? 0 : 14 }, (_, at) => ({
    id: at + 1,
    title: `Old ${at}`,
    author_id: 1,
  }));
  const requests = [];
  let nextId = 100;
  let stale;

  function refuse(status, message = "No") {
    throw json(has("refusal's shape") && status === 400 ? { error: message } : { message }, status);
  }
  const need = (isRight) => isRight || refuse(400);

  const rules = {
    title: (value) => (has("title's type") && isObject(value)) || isText(value, 1, has("title's length") ? 41 : 40),
    author_id: (value) =>
      authors.some((author) => author.id === value) || (has("foreign key") && Number.isInteger(value) && null.id),
    pages: (value) => isWhole(value, has("pages' bound") ? 0 : 1, 2000),
    state: (value) => ["draft", "out"].includes(value) || (has("enum") && typeof value === "string"),
    signed: (value) => typeof value === "boolean",
    note: (value) => (value === null && !(has("null") && value.length)) || isText(value, 0, 100),
    shelf: (value) =>
      isObject(value) &&
      isText(value.room, 0, 10) &&
      (value.tags === undefined ||
        (Array.isArray(value.tags) && value.tags.every((tag) => isText(tag, 0, has("deep bound") ? 9 : 5)))),
  };

  function fieldsOf(body, required) {
    need(isObject(body));
    const fields = Object.fromEntries(Object.entries(body).filter(([key]) => key in rules));
    if (has("converts")) {
      if (typeof fields.title === "number") fields.title = `${fields.title}`;
      if (typeof fields.title === "string") fields.title = fields.title.trim();
      if (typeof fields.pages === "number") fields.pages = Math.min(Math.max(Math.trunc(fields.pages), 1), 2000);
      if (fields.signed === null) fields.signed = false;
    }
    if (has("missing key")) fields.title ??= "Untitled";
    need(required.every((key) => key in fields) && Object.entries(fields).every(([key, value]) => rules[key](value)));
    if (has("business") && fields.pages > 1500) refuse(409);
    if (has("emoji") && /\p{Extended_Pictographic}/u.test(fields.title)) throw new Error("Incorrect string value");
    return fields;
  }

  function list(query) {
    const number = (key, usual, max) => {
      const value = Number(query.get(key) || usual);
      if (has("converts")) return isWhole(value, 1, Infinity) ? Math.min(value, max) : usual;
      return need(isWhole(value, 1, max)) && value;
    };
    const [page, limit] = [number("page", 1, Infinity), number("limit", 10, 10)];
    need(!query.get("state") || has("query's enum") || rules.state(query.get("state")));
    if (has("search")) new RegExp(query.get("q") ?? "");
    const shown = books.filter((book) => !book.deleted_at);
    const last = has("last page again") ? Math.ceil(shown.length / limit) : Infinity;
    const start = (Math.min(page, last) - 1) * (has("overlap") ? limit - 1 : limit);
    const items = shown.slice(start, start + limit + (has("large page") ? 1 : 0));
    return { items: items.map((book) => (has("second page") && book.id === 13 ? { ...book, title: 13 } : book)) };
  }

  function item(method, book, body) {
    if (!book && method === "GET" && has("unknown ID")) return json(books[0]);
    if (!book && has("no such record")) return json(book.id);
    if (!book) refuse(404);
    if (method === "GET") {
      const shown = has("lags") && stale?.id === book.id ? stale : book;
      stale = undefined;
      return json({
        ...shown,
        ...(has("leak") && { owner: { password_hash: "$2b$10$abc" } }),
        ...(has("cursor") && { next_page_token: "a" }),
      });
    }
    if (method === "PATCH") {
      const fields = fieldsOf(body, []);
      if (has("false is ignored") && !fields.signed) delete fields.signed;
      if (has("fixed author")) delete fields.author_id;
      if (has("wipes")) fields.note ??= null;
      if (has("lags") && !requests.lagged) stale = requests.lagged = { ...book };
      return json(Object.assign(has("change is lost") ? { ...book } : book, fields));
    }
    if (has("soft")) book.deleted_at = "2026-01-01T00:00:00Z";
    else if (!has("not deleted")) books.splice(books.indexOf(book), 1);
    return new Response(null, { status: 204 });
  }

  function create(records, fields, stored = fields) {
    records.push({ id: ++nextId, ...stored });
    return json({ id: nextId, ...fields }, 201);
  }

  async function answer(request) {
    const { method, headers } = request;
    const { pathname, searchParams } = new URL(request.url);
    const [, kind, key] = pathname.split("/");
    if (kind === "health") return json({ up: true });
    const token = headers.get("authorization");
    const isOpen =
      (has("open route") && method === "DELETE" && kind === "books") ||
      (has("any token") && token) ||
      (has("unsigned") && token?.startsWith("Bearer aaaa.bbbb."));
    if (token !== TOKEN && !isOpen) refuse(401);
    const broken = () =>
      has("broken JSON") ? json({ message: "Oops" }, 500) : has("lenient JSON") ? undefined : refuse(400);
    const body = request.body && (await request.json().catch(broken));
    if (body instanceof Response) return body;
    if (kind === "me")
      return json({ name: method === "PUT" && need(isText(body?.name, 0, Infinity)) ? body.name : "Ada" });
    need(key === undefined || /^-?\d+$/.test(key));
    if (kind === "books" && key)
      return item(
        method,
        books.find(({ id }) => id === Number(key)),
        body === undefined ? {} : body,
      );
    if (kind === "books" && method === "GET") return json(list(searchParams));
    if (kind === "books") {
      const fields = fieldsOf(body, ["title", "author_id"]);
      return create(books, fields, has("not stored") ? { ...fields, pages: undefined } : fields);
    }
    if (method === "GET") return json(authors);
    if (method === "DELETE") {
      const at = authors.findIndex(({ id }) => id === Number(key));
      if (at < 0) refuse(404);
      if (books.some((book) => book.author_id === Number(key) && !book.deleted_at)) refuse(409);
      authors.splice(at, 1);
      return new Response(null, { status: 204 });
    }
    need(isObject(body) && isText(body.name, 1, Infinity) && typeof body.email === "string");
    need(has("format") || /^[\w.]+@\w+\.\w+$/.test(body.email));
    if (authors.some(({ email }) => email === body.email)) refuse(409);
    if (has("finds or creates") && body.name === "x") return json(authors[0], 201);
    return create(authors, { name: body.name, email: body.email });
  }

  async function fetch(request) {
    const copy = request.clone();
    requests.push({ method: request.method, url: request.url, body: await copy.text() });
    if (has("rate limit") && requests.length % 7 === 0)
      return Response.json({ message: "Slow down" }, { status: 429, headers: { "retry-after": "0" } });
    return answer(request).catch((error) =>
      error instanceof Response ? error : new Response("Oops", { status: 500 }),
    );
  }

  return { fetch, requests, authors, books };
}
