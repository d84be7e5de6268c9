export type { Tagged } from "type-fest";
export type { HeaderRecord } from "./http/write-text.js";
export type { BasicCredential } from "./server/auth/credential.js";
export type { Authenticators, AuthInfo } from "./server/auth/types.js";
export { createHandler } from "./server/create-handler.js";
export type { CorsOptions, HandlerOptions, Refusal, ServerMiddleware } from "./server/options.js";
export type { ServerSocket } from "./server/socket/types.js";
export type { Handlers, RequestHandler, RouteHandler } from "./server/types.js";
