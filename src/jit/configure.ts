import { settings } from "./settings.js";
import { tryGenerate } from "./try-generate.js";

/**
 * Sets options for the whole program. Call it before validating.
 *
 * `jit` says whether a target that is validated often is compiled with `new Function`. It is on by default in Node,
 * Bun and Deno, and off in browsers. Verdicts are the same either way.
 *
 * @example
 * configure({ jit: false }); // never generate code
 */
export function configure({ jit }: { jit?: boolean | undefined }): void {
  if (jit === undefined) return;
  if (typeof jit !== "boolean") throw new TypeError(`jit is true or false, not ${JSON.stringify(jit)}`);
  settings.generate = jit ? tryGenerate : undefined;
}
