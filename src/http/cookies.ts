import { decodeOrKeep } from "../model/path.js";

export function cutAtEquals(text: string): [string, string] {
  const at = text.indexOf("=");
  return at < 0 ? [text, ""] : [text.slice(0, at), text.slice(at + 1)];
}

/** Other software sets cookies on the same host, so one that isn't percent-encoded is taken as it stands. */
export function parseCookies(header: string): [name: string, value: string][] {
  return header.split(";").flatMap((pair): [string, string][] => {
    const [key, value] = cutAtEquals(pair);
    return pair.includes("=") ? [[key.trim(), decodeOrKeep(value.trim().replace(/^"(.*)"$/, "$1"))]] : [];
  });
}
