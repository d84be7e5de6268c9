import { readFileSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { type PageOptions, type Renderer, writePage } from "../api-page/page.js";
import { remember } from "../model/records.js";

function loadRenderer(): Renderer {
  const root = dirname(createRequire(import.meta.url).resolve("payloadof/package.json"));
  return JSON.parse(`${brotliDecompressSync(readFileSync(join(root, "dist/swagger-ui.json.br")))}`);
}

export function pageOf(contract: object, options: PageOptions): Promise<string> {
  return writePage(contract, loadRenderer(), options);
}

const pages = /* @__PURE__ */ new WeakMap<object, Promise<string>>();

/** Answers with a contract's page, which is written once: a server's options never change. */
export async function sendPage(response: ServerResponse, contract: object, options: PageOptions): Promise<void> {
  const page = await (pages.get(contract) ?? remember(pages, contract, pageOf(contract, options)));
  response.writeHead(200, { "content-type": "text/html; charset=utf-8", "cache-control": "no-store" }).end(page);
}
