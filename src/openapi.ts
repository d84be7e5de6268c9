export type { OpenAPIDocument } from "./openapi/export/document.js";
export { toOpenAPI } from "./openapi/export/to-openapi.js";
