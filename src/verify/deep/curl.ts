// A request as a line for a POSIX shell.

import { HIDDEN } from "../../http/secrets/echoes.js";
import type { Hider } from "../../http/secrets/hider.js";
import { encodingOfType } from "../../model/media.js";
import { type Call, requestOf } from "../call.js";
import type { Run } from "../run.js";

function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

async function bodyArguments(request: Request, encoding: string): Promise<string[]> {
  if (!request.body) return [];
  if (encoding === "binary") return ["--data-binary @FILE"];
  if (encoding !== "multipart") return [`--data-raw ${quoted(await request.text())}`];
  return [...(await request.formData())].map(([name, value]) =>
    typeof value === "string"
      ? `--form-string ${quoted(`${name}=${value}`)}`
      : `--form ${quoted(`${name}=@FILE;type=${value.type}`)}`,
  );
}

export async function curlOf(run: Run, { route, plan }: Call, hider: Hider): Promise<string> {
  const request = requestOf(run, route, plan);
  const encoding = encodingOfType(request.headers.get("content-type") ?? "", "request");
  const headers = [...request.headers]
    // curl has to write a multipart form's type itself, with its own boundary.
    .filter(([name]) => name !== "content-type" || encoding !== "multipart")
    .map(([name, value]) => {
      const isGiven = run.headers.has(name) && !plan.madeUp?.includes(value);
      // Without the semicolon, curl would leave an empty header out.
      return `-H ${quoted(value ? `${name}: ${isGiven ? HIDDEN : value}` : `${name};`)}`;
    });
  const method = { GET: [], HEAD: ["--head"] }[request.method] ?? [`-X ${request.method}`];
  const url = quoted(hider.withoutEchoes(hider.url(request.url)));
  // curl reads brackets in a URL as a range of URLs.
  const literal = /[[\]{}]/.test(request.url) ? ["--globoff"] : [];
  return ["curl -i", ...literal, ...method, url, ...headers, ...(await bodyArguments(request, encoding))].join(" ");
}
