// The tracker's records and rules, which the Node servers share. Input is valid by the time it gets here.
import { createHash } from "node:crypto";

export const TOKEN = "bench-token-5f2c9a71";

export class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export function refuse(status, message) {
  throw new Refusal(status, message);
}

const pick = (source, keys) => Object.fromEntries(keys.filter((key) => key in source).map((key) => [key, source[key]]));
const MEMBER_KEYS = ["name", "email", "role", "bio", "address"];
const TASK_KEYS = ["title", "status", "priority", "memberId", "due", "tags", "urgent", "reminder"];
const TASK_DEFAULTS = { due: null, tags: [], urgent: false };

export const members = new Map();
export const tasks = new Map();
let lastId = 0;

function insert(table, fields) {
  const row = { id: ++lastId, ...fields, createdAt: new Date().toISOString() };
  table.set(row.id, row);
  return row;
}

function checkEmailIsFree(email, ownId) {
  const isTaken = [...members.values()].some((member) => member.email === email && member.id !== ownId);
  if (isTaken) refuse(409, "This email is taken");
}

export const showMember = ({ passwordHash, ...shown }) => shown;
export const getMember = (id) => members.get(id) ?? refuse(404, "No such member");
export const getTask = (id) => tasks.get(id) ?? refuse(404, "No such task");

export function listMembers({ page = 1, perPage = 10, role }) {
  const matches = [...members.values()].filter((member) => !role || member.role === role);
  return { items: matches.slice((page - 1) * perPage, page * perPage).map(showMember), total: matches.length };
}

export function createMember(body) {
  checkEmailIsFree(body.email);
  const passwordHash = createHash("sha256").update(body.password).digest("hex");
  return insert(members, { bio: null, ...pick(body, MEMBER_KEYS), passwordHash });
}

export function changeMember(id, body) {
  const member = getMember(id);
  checkEmailIsFree(body.email, id);
  return Object.assign(member, pick(body, MEMBER_KEYS));
}

export function deleteMember(id) {
  getMember(id);
  if ([...tasks.values()].some((task) => task.memberId === id)) refuse(409, "This member has tasks");
  members.delete(id);
}

export const cursorAfter = (id) => Buffer.from(`task:${id}`).toString("base64url");
export const idInCursor = (cursor) => Number(/^task:(\d+)$/.exec(Buffer.from(cursor, "base64url").toString())?.[1]);

export function listTasks({ cursor, limit = 10, status, q = "" }) {
  const after = cursor ? idInCursor(cursor) : 0;
  if (Number.isNaN(after)) refuse(400, "This is no cursor");
  const isWanted = (task) => task.id > after && (!status || task.status === status) && task.title.includes(q);
  const matches = [...tasks.values()].filter(isWanted);
  const items = matches.slice(0, limit);
  return { items, nextCursor: matches.length > limit ? cursorAfter(items.at(-1).id) : null };
}

function taskFields(body) {
  if (!members.has(body.memberId)) refuse(400, "No such member");
  return { ...TASK_DEFAULTS, ...pick(body, TASK_KEYS) };
}

export const createTask = (body) => insert(tasks, taskFields(body));

export function replaceTask(id, body) {
  const { createdAt } = getTask(id);
  tasks.set(id, { id, ...taskFields(body), createdAt });
  return getTask(id);
}

export function deleteTask(id) {
  getTask(id);
  tasks.delete(id);
}

for (let n = 0; n < 25; n++) {
  const role = ["admin", "editor", "viewer"][n % 3];
  createMember({ name: `Member ${n}`, email: `m${n}@example.com`, role, bio: "Hello", password: `password ${n}` });
}
for (let n = 0; n < 35; n++) {
  createTask({ title: `Task ${n}`, status: ["open", "doing", "done"][n % 3], priority: n % 6, memberId: 1 + (n % 5) });
}
