import { isRecord, readKey } from "../model/records.js";
import type { Node } from "../openapi/export/context.js";
import { nodesOf } from "./adapt.js";

/** Where a URL points, as a policy spells it. A relative one is on the page's own origin, and has none. */
function sourceOf(url: unknown, variables: unknown): string[] {
  if (typeof url !== "string") return [];
  const filled = url.replace(/^\{([^{}]*)\}/, (_, name: string) => {
    const variable = isRecord(variables) && readKey(variables, name);
    return isRecord(variable) ? `${variable.default}` : "";
  });
  const [, scheme = "", host = ""] = /^(https?:)?\/\/([^/?#]*)/i.exec(filled) ?? [];
  if (!host) return [];
  const origin = `${scheme || "https:"}//${host}`;
  const parsed = URL.canParse(origin) ? new URL(origin).origin : "";
  // A policy can name neither an IPv6 address nor a host that the reader fills in.
  return [/^https?:\/\/[a-z\d.-]+(:\d+)?$/.test(parsed) && filled === url ? parsed : scheme || "https:"];
}

/** The origins that "Try it out" and "Authorize" may call. */
function serversOf(document: Node): string[] {
  const sources = [...nodesOf(document)].flatMap(({ servers, tokenUrl, refreshUrl }) => [
    ...(Array.isArray(servers) ? servers : [])
      .filter(isRecord)
      .flatMap(({ url, variables }) => sourceOf(url, variables)),
    ...[tokenUrl, refreshUrl].flatMap((url) => sourceOf(url, undefined)),
  ]);
  return [...new Set(sources)];
}

async function scriptSourceOf(script: string): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(script));
  return `'sha256-${btoa(String.fromCharCode(...new Uint8Array(digest)))}'`;
}

/** A Content-Security-Policy under which only these scripts run, nothing loads, and only the API can be called. */
export async function policyOf(document: Node, scripts: string[]): Promise<string> {
  return [
    "default-src 'none'",
    `script-src ${(await Promise.all(scripts.map(scriptSourceOf))).join(" ")}`,
    "style-src 'unsafe-inline'",
    "img-src data: blob:",
    "media-src blob:",
    `connect-src ${["'self'", ...serversOf(document)].join(" ")}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}
