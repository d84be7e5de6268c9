import { createMockHandler } from "../../../src/mock-server.js";
import { caller } from "../support.js";

const params = { id: "number:int" };
const paging = { "page?": "number:int", "per_page?": "number:int", "sort?": "string", "order?": "string" };

export const blog = {
  "GET:/users": {
    query: paging,
    payload_shape: {
      data: "UserSummary[]",
      meta: { page: "number:int", total: "number:int", total_pages: "number:int" },
    },
    payload_headers: { "X-Total-Count": "number:int", Link: "string" },
  },
  "POST:/users": { body: "User:omit{id}", status: 201, payload_shape: "User", payload_headers: { Location: "string" } },
  "GET:/users/:id": { params, payload_shape: { user: "User" } },
  "PATCH:/users/:id": { params, body: { "name?": "string", "address?": { "zip?": "string" } }, payload_shape: "User" },
  "GET:/users/:id/posts": { params, payload_shape: "Post[]" },
  "GET:/me": { payload_shape: "User" },
  "PATCH:/me": { body: "User:partial", payload_shape: "User" },
  "GET:/posts": {
    query: { "cursor?": "string", "limit?": "number:int" },
    payload_shape: { items: "Post[]", next_cursor: "string|null", has_more: "bool" },
  },
  "GET:/posts/:id": { payload_shape: "Post" },
  "PATCH:/posts/:id": { body: "Post:pick{author_id}", payload_shape: "Post" },
  "DELETE:/posts/:id": { status: 204 },
  "GET:/posts/:id/comments": { payload_shape: "Comment[]" },
  "POST:/posts/:id/comments": { body: { text: "string" }, payload_shape: "Comment" },
  config: {
    serializers: {
      User: { ...params, name: "string:fullname", "bio?": "string", address: { city: "string", zip: "string" } },
      UserSummary: { ...params, name: "string", bio: "string|null" },
      Post: { id: "string:uuid", title: "string", author_id: "number:int", author: "User:pick{id name}" },
      Comment: { ...params, post_id: "string", text: "string" },
    },
  },
};

export function open(options = {}, contract = blog) {
  const call = caller(createMockHandler(contract, options));
  return { call, get: async (path) => (await call("GET", path)).json };
}
