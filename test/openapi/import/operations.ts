import { readFileSync } from "node:fs";
import { documentOf, imported, NO_CONTENT } from "./documents.js";

export const caseOf = (name) => JSON.parse(readFileSync(new URL(`cases/${name}.json`, import.meta.url), "utf8"));

export const routeOf = (document, options?) => Object.values(imported(document, options).contract)[0];
export const withGet = (get, schemas = {}) => documentOf(schemas, { "/a": { get } });
export const answering = (media, schemas = {}) =>
  withGet({ responses: { 200: { content: { "application/json": media } } } }, schemas);
export const swaggerOf = (post) => ({ swagger: "2.0", paths: { "/a": { post: { ...NO_CONTENT, ...post } } } });
