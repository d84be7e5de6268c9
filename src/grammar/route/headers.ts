// What HTTP allows of headers and cookies. The compiler leaves these to `checkContract`.

import { formats } from "../../formats/table.js";
import { isToken } from "../../http/header-list.js";
import { childrenOf, isList } from "../../model/kinds.js";
import { isSetCookie } from "../../model/route.js";
import { alternativesOf, entriesOf, type ObjectShape, type Path, type Shape } from "../../model/shape.js";
import { conflict, needs } from "../faults.js";
import type { Recovery } from "../recovery.js";
import { checkTravel } from "./travel.js";

const A_HEADER_NAME = "to be a name that HTTP allows: ASCII, with no space or separator";
const A_COOKIE_NAME = "to be a cookie's name: ASCII, with no space, ; or =";

/** Browsers take more in a cookie's name than in a header's, such as `app:lang` or `user[id]`. */
export function isCookieName(name: string): boolean {
  return /^[!-~]+$/.test(name) && !/[;=]/.test(name);
}

export function checkCookies(recovery: Recovery, shape: ObjectShape, path: Path): void {
  checkTravel(recovery, shape, "flat", path);
  for (const key of shape.fields.keys()) {
    if (!isCookieName(key)) recovery.report([...path, key], "invalid_value", needs(key, A_COOKIE_NAME));
  }
}

export function checkHeaderShape(recovery: Recovery, shape: ObjectShape, path: Path): void {
  checkTravel(recovery, shape, "flat", path);
  const spellings = new Map<string, string>();
  for (const key of shape.fields.keys()) {
    const earlier = spellings.get(key.toLowerCase());
    if (earlier) recovery.report([...path, key], "conflict", conflict(key, earlier));
    spellings.set(key.toLowerCase(), key);
    if (!isToken(key)) recovery.report([...path, key], "invalid_value", needs(key, A_HEADER_NAME));
  }
  for (const [key, inner] of entriesOf(shape)) {
    // Each cookie that is set has a line of its own.
    if (isSetCookie(key) || !alternativesOf(inner).some(isListWithCommas)) continue;
    const message = `Commas separate the items of a header, so '${key}' cannot carry items that hold one: use one value, or items without commas`;
    recovery.warn([...path, key], "conflict", message);
  }
}

function isListWithCommas(shape: Shape): boolean {
  if (!isList(shape)) return false;
  return childrenOf(shape)
    .flatMap(alternativesOf)
    .some((item) => {
      if (item.kind === "enum") return item.values.some((value) => `${value}`.includes(","));
      return item.kind === "string" && item.format && formats[item.format].layout?.includes(",");
    });
}
