import { defaultGenerator } from "./by-default.js";
import type { generateCheck } from "./generate.js";

export const settings: { generate: typeof generateCheck | undefined } = {
  generate: /* @__PURE__ */ defaultGenerator(),
};
