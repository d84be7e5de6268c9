// The OpenAPI document of a small task tracker, which the planted server and the Express one implement.
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema) => ({ "application/json": { schema } });
const object = (properties, optional = []) => {
  const required = Object.keys(properties).filter((key) => !optional.includes(key));
  return { type: "object", ...(required.length > 0 && { required }), properties };
};
const answer = (description, schema) => ({ description, ...(schema && { content: json(schema) }) });
const query = (name, schema) => ({ name, in: "query", schema });

const REFUSALS = { 400: "Invalid", 401: "Not signed in", 404: "Not found", 409: "Conflict" };

function operation({ parameters, body, answers, refusals = [] }) {
  const refused = [400, 401, ...refusals].map((status) => [status, answer(REFUSALS[status], ref("Problem"))]);
  return {
    ...(parameters && { parameters }),
    ...(body && { requestBody: { required: true, content: json(ref(body)) } }),
    responses: { ...answers, ...Object.fromEntries(refused) },
  };
}

const id = { type: "integer", minimum: 1 };
const byId = [{ name: "id", in: "path", required: true, schema: id }];
const time = { type: "string", format: "date-time" };
const role = { type: "string", enum: ["admin", "editor", "viewer"] };
const status = { type: "string", enum: ["open", "doing", "done"] };
const pageSize = { type: "integer", minimum: 1, maximum: 50, default: 10 };

const member = {
  name: { type: "string", minLength: 1, maxLength: 60 },
  email: { type: "string", format: "email", maxLength: 120 },
  role,
  bio: { type: "string", maxLength: 200, nullable: true },
  address: object({ city: { type: "string", minLength: 1, maxLength: 40 }, zip: { type: "string", maxLength: 10 } }, [
    "zip",
  ]),
};
const task = {
  title: { type: "string", minLength: 1, maxLength: 80 },
  status,
  priority: { type: "integer", minimum: 0, maximum: 5 },
  memberId: id,
  due: { type: "string", format: "date", nullable: true },
  tags: { type: "array", maxItems: 5, items: { type: "string", minLength: 1, maxLength: 20 } },
  urgent: { type: "boolean" },
  reminder: { oneOf: [ref("EmailReminder"), ref("PushReminder")] },
};
const optionalInTask = ["due", "tags", "urgent", "reminder"];
const channel = (name) => ({ type: "string", enum: [name] });

export const document = {
  openapi: "3.0.3",
  info: { title: "Tracker", version: "1.0.0" },
  security: [{ token: [] }],
  paths: {
    "/me": { get: { responses: { 200: answer("The caller", ref("Member")), 401: answer("No", ref("Problem")) } } },
    "/members": {
      get: operation({
        parameters: [query("page", { ...id, default: 1 }), query("perPage", pageSize), query("role", role)],
        answers: { 200: answer("A page", ref("MemberPage")) },
      }),
      post: operation({ body: "NewMember", answers: { 201: answer("Created", ref("Member")) }, refusals: [409] }),
    },
    "/members/{id}": {
      get: operation({ parameters: byId, answers: { 200: answer("Found", ref("Member")) }, refusals: [404] }),
      patch: operation({
        parameters: byId,
        body: "MemberChange",
        answers: { 200: answer("Changed", ref("Member")) },
        refusals: [404, 409],
      }),
      delete: operation({ parameters: byId, answers: { 204: answer("Deleted") }, refusals: [404, 409] }),
    },
    "/tasks": {
      get: operation({
        parameters: [
          query("cursor", { type: "string" }),
          query("limit", pageSize),
          query("status", status),
          query("q", { type: "string", maxLength: 40 }),
        ],
        answers: { 200: answer("A page", ref("TaskPage")) },
      }),
      post: operation({ body: "NewTask", answers: { 201: answer("Created", ref("Task")) } }),
    },
    "/tasks/{id}": {
      get: operation({ parameters: byId, answers: { 200: answer("Found", ref("Task")) }, refusals: [404] }),
      put: operation({
        parameters: byId,
        body: "NewTask",
        answers: { 200: answer("Replaced", ref("Task")) },
        refusals: [404],
      }),
      delete: operation({ parameters: byId, answers: { 204: answer("Deleted") }, refusals: [404] }),
    },
  },
  components: {
    securitySchemes: { token: { type: "http", scheme: "bearer" } },
    schemas: {
      Problem: object({ message: { type: "string" } }),
      Member: object({ id, ...member, createdAt: time }, ["address"]),
      NewMember: object({ ...member, password: { type: "string", minLength: 8, maxLength: 64 } }, ["bio", "address"]),
      MemberChange: object(member, Object.keys(member)),
      MemberPage: object({ items: { type: "array", items: ref("Member") }, total: { type: "integer", minimum: 0 } }),
      Task: object({ id, ...task, createdAt: time }, ["reminder"]),
      NewTask: object(task, optionalInTask),
      TaskPage: object({
        items: { type: "array", items: ref("Task") },
        nextCursor: { type: "string", nullable: true },
      }),
      EmailReminder: object({ channel: channel("email"), hoursBefore: { type: "integer", minimum: 1, maximum: 72 } }),
      PushReminder: object({ channel: channel("push"), device: { type: "string", minLength: 1, maxLength: 30 } }),
    },
  },
};
