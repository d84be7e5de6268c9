// The tracker on bare node:http, with validation written by hand: node planted.mjs PORT [BUG]
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { document } from "../document.mjs";
import * as store from "./store.mjs";

const [port, planted] = process.argv.slice(2);
const bug = (name) => name === planted;
const { refuse, showMember } = store;

function crashIf(name, condition) {
  if (bug(name) && condition) throw new TypeError(name);
}

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const isText = (value, min, max) => typeof value === "string" && [...value].length >= min && [...value].length <= max;
const isWhole = (value, min, max = Infinity) => Number.isInteger(value) && value >= min && value <= max;
const isEmail = (value) => isText(value, 3, 120) && /^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(value);
const isRole = (value) => ["admin", "editor", "viewer"].includes(value);
const isStatus = (value) => ["open", "doing", "done"].includes(value);
const isDate = (value) => /^\d{4}-\d\d-\d\d$/.test(value) && new Date(value).toJSON()?.slice(0, 10) === value;

function isAddress(address) {
  if (!isObject(address)) return false;
  const hasCity = isText(address.city, 1, 40) || (bug("no-city") && address.city === undefined);
  return hasCity && (address.zip === undefined || isText(address.zip, 0, 10));
}

function isReminder(reminder) {
  if (reminder?.channel === "push") return isText(reminder.device, 1, 30);
  return reminder?.channel === "email" && isWhole(reminder.hoursBefore, 1, bug("any-hours") ? Infinity : 72);
}

function areTags(tags) {
  if (!Array.isArray(tags) || (tags.length > 5 && !bug("many-tags"))) return false;
  return bug("any-tag") || tags.every((tag) => isText(tag, 1, 20));
}

const MEMBER = {
  name: (name) => isText(name, 1, bug("long-name") ? 61 : 60),
  email: (email) => (bug("any-email") ? isText(email, 0, 120) : isEmail(email)),
  role: (role) => (bug("any-role") ? typeof role === "string" : isRole(role)),
  bio: (bio) => bio === null || isText(bio, 0, 200),
  address: isAddress,
};
const NEW_MEMBER = { ...MEMBER, password: (password) => isText(password, 8, 64) };
const TASK = {
  title: (title) => isText(title, 1, 80),
  status: isStatus,
  priority(priority) {
    const whole = bug("fraction") && typeof priority === "number" ? Math.trunc(priority) : priority;
    return isWhole(whole, 0, bug("high-priority") ? Infinity : 5);
  },
  memberId: (id) => isWhole(id, 1),
  due: (due) => due === null || isDate(due),
  tags: areTags,
  urgent: (urgent) => typeof urgent === "boolean",
  reminder: isReminder,
};
const isPageSize = (size) => isWhole(size, 1, 50);
const MEMBER_QUERY = {
  page: (page) => isWhole(page, 1),
  perPage: isPageSize,
  role: (role) => bug("any-filter") || isRole(role),
};
const TASK_QUERY = { limit: isPageSize, status: isStatus, q: (q) => isText(q, 0, 40) };

function checked(input, rules, required = []) {
  if (!isObject(input)) refuse(400, "Expected an object");
  for (const key of required) if (input[key] === undefined) refuse(400, `${key} is required`);
  for (const [key, holds] of Object.entries(rules)) {
    if (input[key] !== undefined && !holds(input[key])) refuse(400, `${key} is invalid`);
  }
  return input;
}

function checkedTask(body) {
  checked(body, TASK, [...(bug("no-title") ? [] : ["title"]), "status", "priority", "memberId"]);
  crashIf("emoji", /[\u{10000}-\u{10ffff}]/u.test(body.title));
  crashIf("narrow-column", body.title?.length > 75);
  crashIf("no-tags", body.tags === undefined);
  crashIf("push", body.reminder?.channel === "push");
  crashIf("unknown-member", !store.members.has(body.memberId));
  return { title: "", ...body };
}

const ROUTES = {
  "GET /me"() {
    const account = bug("reset-token") ? { account: { plan: "free", resetToken: "c1f0a6e2b7d94453" } } : {};
    return [200, { ...showMember(store.getMember(1)), ...account }];
  },
  "GET /members"({ query }) {
    checked(query, MEMBER_QUERY);
    if (bug("ignored-size")) query.perPage = 10;
    if (bug("ignored-page")) query.page = 1;
    const page = store.listMembers(query);
    if (bug("page-overlap") && query.page > 1 && page.items.length > 0) {
      const previous = store.listMembers({ ...query, page: query.page - 1 });
      page.items = [previous.items.at(-1), ...page.items.slice(0, -1)];
    }
    if (bug("hash-in-list")) page.items = page.items.map(({ id }) => store.getMember(id));
    return [200, bug("string-total") ? { ...page, total: `${page.total}` } : page];
  },
  "POST /members"({ body }) {
    checked(body, NEW_MEMBER, ["name", "email", "role", "password"]);
    crashIf("null-bio", body.bio === null);
    crashIf(
      "duplicate-email",
      [...store.members.values()].some(({ email }) => email === body.email),
    );
    const member = showMember(store.createMember(body));
    return [201, bug("echoed-password") ? { ...member, password: body.password } : member];
  },
  "GET /members/:id"({ id }) {
    const member = showMember(store.getMember(bug("first-row") && !store.members.has(id) ? 1 : id));
    if (bug("dropped-null") && member.bio === null) delete member.bio;
    return [200, member];
  },
  "PATCH /members/:id"({ id, body }) {
    checked(body, bug("loose-patch") ? {} : MEMBER);
    const before = { ...store.getMember(id) };
    const member = showMember(store.changeMember(id, body));
    if (bug("lost-patch")) store.members.set(id, before);
    return [200, member];
  },
  "DELETE /members/:id"({ id }) {
    const member = store.getMember(id);
    store.deleteMember(id);
    if (bug("lost-delete")) store.members.set(id, member);
    return [204];
  },
  "GET /tasks"({ query, socket }) {
    const { cursor, limit = 10, status, q } = checked(query, TASK_QUERY);
    crashIf("done-filter", status === "done");
    if (bug("regexp-search")) new RegExp(q);
    if (bug("bad-cursor") && cursor && Number.isNaN(store.idInCursor(cursor))) socket.destroy();
    const page = store.listTasks(query);
    if (bug("extra-row")) page.items = store.listTasks({ ...query, limit: limit + 1 }).items;
    if (bug("cursor-overlap") && page.nextCursor) page.nextCursor = store.cursorAfter(page.items.at(-1).id - 1);
    if (bug("old-row")) page.items = page.items.map((task) => (task.id === 58 ? { ...task, title: null } : task));
    return [200, page];
  },
  "POST /tasks"({ body }) {
    const task = { ...store.createTask(checkedTask(body)) };
    if (bug("lost-create")) store.deleteTask(task.id);
    if (bug("lost-field")) store.getTask(task.id).due = null;
    return [bug("created-200") ? 200 : 201, task];
  },
  "GET /tasks/:id"({ id }) {
    crashIf("missing-task", !store.tasks.has(id));
    if (bug("error-shape") && !store.tasks.has(id)) return [404, { error: "No such task" }];
    const task = liveTask(id);
    return [200, bug("sql-time") ? { ...task, createdAt: task.createdAt.slice(0, 19).replace("T", " ") } : task];
  },
  "PUT /tasks/:id"({ id, body }) {
    const fields = checkedTask(body);
    const before = liveTask(id);
    if (bug("falsy-put")) for (const key of ["priority", "urgent"]) fields[key] ||= before[key];
    return [200, store.replaceTask(id, fields)];
  },
  "DELETE /tasks/:id"({ id }) {
    liveTask(id);
    if (bug("listed-after-delete")) hidden.add(id);
    else store.deleteTask(id);
    return [204];
  },
};

const hidden = new Set();
const liveTask = (id) => (hidden.has(id) ? refuse(404, "No such task") : store.getTask(id));

const LEFT_OPEN = { "open-list": "GET /tasks", "open-delete": "DELETE /tasks/:id", "open-patch": "PATCH /members/:id" };

function isLetIn(route, authorization = "") {
  if (LEFT_OPEN[planted] === route) return true;
  return bug("any-token") ? authorization.startsWith("Bearer ") : authorization === `Bearer ${store.TOKEN}`;
}

function parseBody(source) {
  try {
    return JSON.parse(source);
  } catch {
    crashIf("parse-error", true);
    return bug("broken-json") ? {} : refuse(400, "The body isn't JSON");
  }
}

const toNumber = (digits) => (/^-?\d+$/.test(digits) ? Number(digits) : Number.NaN);

async function answer(request) {
  const url = new URL(request.url, "http://localhost");
  if (url.pathname === "/openapi.json") return [200, document];
  const source = await text(request);
  const [, collection, idText, ...rest] = url.pathname.split("/");
  const route = `${request.method} /${collection}${idText === undefined ? "" : "/:id"}`;
  if (!ROUTES[route] || rest.length > 0) refuse(404, "No such route");
  if (!isLetIn(route, request.headers.authorization)) refuse(401, "Sign in first");
  const id = idText === undefined ? undefined : toNumber(idText);
  crashIf("text-id", Number.isNaN(id));
  if (id !== undefined && !isWhole(id, 1)) refuse(400, "id is invalid");
  const query = Object.fromEntries(url.searchParams);
  for (const key of ["page", "perPage", "limit"]) if (key in query) query[key] = toNumber(query[key]);
  const body = request.method.startsWith("P") ? parseBody(source) : undefined;
  return ROUTES[route]({ id, query, body, socket: request.socket });
}

const refusalOf = (error) =>
  error instanceof store.Refusal ? [error.status, { message: error.message }] : [500, { message: "Internal error" }];

let requests = 0;

createServer(async (request, response) => {
  if (request.url === "/request-count") return response.end(`${requests}`);
  requests++;
  const [status, payload] = await answer(request).catch(refusalOf);
  response.writeHead(status, payload && { "content-type": "application/json" }).end(JSON.stringify(payload));
}).listen(Number(port), "127.0.0.1");
