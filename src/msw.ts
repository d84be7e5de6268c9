export { createMswHandlers, type MswOptions } from "./mock-server/msw.js";
