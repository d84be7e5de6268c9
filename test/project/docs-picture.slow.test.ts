// @module-tag long
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { drawPicture } from "../../scripts/readme-picture/draw.js";
import { root } from "../support/folder.js";

test("the README's picture shows what the compiler says", () => {
  const picture = readFileSync(join(root, "docs/editor.svg"), "utf8");
  expect(picture, "Run `npx jiti scripts/readme-picture.ts`").toBe(drawPicture());
});
