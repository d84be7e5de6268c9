import type { Path } from "../model/shape.js";
import type { Recovery, Source } from "./diagnosis.js";
import { failNeeding, needMetBy, refuseUnknownKeys } from "./keys.js";
import { NEED } from "./messages.js";

/** Each key of the long form, with what its value needs to be. Bundlers keep a bare table that reads `NEED`. */
export const LONG_FORM_KEYS = /* @__PURE__ */ (() =>
  ({
    $shape: "",
    nullable: NEED.flag,
    enum: "",
    pattern: NEED.text,
    min_items: NEED.whole,
    max_items: NEED.whole,
    example: "",
    description: NEED.text,
    deprecated: NEED.flag,
  }) as const)();

/** The long form without the values that are of the wrong type. */
export function checkLongForm(recovery: Recovery, source: Source, path: Path): Source {
  refuseUnknownKeys(recovery, Object.keys(source), Object.keys(LONG_FORM_KEYS), "a long form", path);
  const checked: Source = {};
  for (const [key, need] of Object.entries(LONG_FORM_KEYS)) {
    const value = source[key];
    const isFine = value === undefined || !need || needMetBy(value) === need;
    checked[key] = isFine ? value : recovery.attempt(() => failNeeding([...path, key], need), undefined);
  }
  return checked;
}
