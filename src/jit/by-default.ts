import { generateCheck } from "./generate.js";

/** Code is generated unasked only on a server. A page may have a Content-Security-Policy that reports the attempt. */
export function defaultGenerator(): typeof generateCheck | undefined {
  return globalThis.process?.versions?.node && !("document" in globalThis) ? generateCheck : undefined;
}
