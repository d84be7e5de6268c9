export type { VerifyOptions } from "./verify/options.js";
export type { Finding, VerifyReport } from "./verify/report.js";
export { verify } from "./verify/verify.js";
export type { Issue } from "./walker/issue.js";
