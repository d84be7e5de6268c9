export * from "./core.js";
export { type MockOptions, mock } from "./mock/mock.js";
