import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../support/folder.js";

/** Each block of code on a page, by the file name in the comment on its first line. */
export function recipesOn(page) {
  const blocks = [...readFileSync(join(root, page), "utf8").matchAll(/^```\w+\n(.*?)^```/gms)];
  return Object.fromEntries(blocks.map(([, code]) => [code.split("\n")[0].replace(/^(\/\/|#) /, ""), code]));
}

export const recipes = recipesOn("docs/hosts.md");
