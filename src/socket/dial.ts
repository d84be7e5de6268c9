// One try at opening a connection.
import { type Base, urlOf } from "../client/request.js";
import type { LooseInput } from "../client/types.js";
import { onAbort, throwIfAborted, unlessAborted } from "../http/abort.js";
import { fitForText, fitHeaders } from "../http/fit-text.js";
import { refuse } from "../http/json-view.js";
import { writeCookies, writeHeaders } from "../http/write-text.js";
import { hasNoBody, isStatus, type Route } from "../model/route.js";
import { UpgradeError } from "./errors.js";
import { createNative, type NativeSocket, type NodeResponse, type WebSocketClass, type Wire } from "./native.js";

const MAX_REFUSAL_BYTES = 2 ** 20;
const REFUSAL_WAIT_MILLISECONDS = 5000;
const PROTOCOL_HEADER = "sec-websocket-protocol";
const PROTOCOL_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

export interface Upgrade {
  route: Route;
  url: string;
  headers: Headers;
  protocols: string[];
}

export type OnOpen = (native: NativeSocket, wire: Wire | undefined) => void;

type UpgradeInput = LooseInput & { protocols?: string | readonly string[] | undefined };

/** The constructor of a `WebSocket` writes this header, so what was given as one is moved to the list. */
function takeProtocols(headers: Headers, given: UpgradeInput["protocols"] = []): string[] {
  const inHeader = headers.get(PROTOCOL_HEADER)?.split(/\s*,\s*/) ?? [];
  headers.delete(PROTOCOL_HEADER);
  const protocols = [...new Set([given, inHeader].flat())];
  // A browser's own error would quote the name, which may be a credential.
  if (!protocols.every((name) => typeof name === "string" && PROTOCOL_NAME.test(name)))
    refuse("protocols", "each is made of letters, digits and !#$%&'*+-.^_`|~, so write a token in base64url");
  return protocols;
}

export function buildUpgrade(base: Base, route: Route, input: UpgradeInput, defaults?: Headers): Upgrade {
  const headers = new Headers(defaults);
  writeHeaders(headers, fitHeaders(route.headers, input.headers));
  if (input.cookies) writeCookies(headers, fitForText(route.cookies, "cookies", input.cookies));
  const protocols = takeProtocols(headers, input.protocols);
  return { route, url: urlOf(base, route, input).replace(/^http/, "ws"), headers, protocols };
}

/** A body that is huge or never ends is cut short. */
async function readRefusal(answer: NodeResponse): Promise<Response | undefined> {
  const { statusCode: status, rawHeaders } = answer;
  if (!isStatus(status)) return undefined;
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  await new Promise((resolve) => {
    timer = setTimeout(resolve, REFUSAL_WAIT_MILLISECONDS);
    answer.on("close", resolve);
    answer.on("data", (chunk) => {
      size += chunk.length;
      if (size > MAX_REFUSAL_BYTES) resolve(undefined);
      else chunks.push(chunk);
    });
  });
  clearTimeout(timer);
  const headers = new Headers();
  for (let at = 0; at < rawHeaders.length; at += 2) headers.append(`${rawHeaders[at]}`, `${rawHeaders[at + 1]}`);
  return new Response(hasNoBody("GET", status) ? null : new Blob(chunks), { status, headers });
}

/** `onOpen` is called before any message can come, which may be sooner than the promise settles. */
export async function dial(
  Socket: WebSocketClass,
  { route, url, headers, protocols }: Upgrade,
  signal: AbortSignal,
  onOpen: OnOpen,
): Promise<void> {
  throwIfAborted(signal);
  const native = createNative(Socket, url, headers, protocols);
  native.binaryType = "arraybuffer";
  const release = onAbort(signal, () => native.close());
  const opening = new Promise<void>((resolve, reject) => {
    let isRefused = false;
    let wire: Wire | undefined;
    const fail = (cause?: unknown): void => {
      if (!isRefused) reject(new UpgradeError(route.key, undefined, cause));
    };
    native.addEventListener("error", ({ error }) => fail(error));
    native.addEventListener("close", () => fail());
    native.addEventListener("open", () => {
      release();
      onOpen(native, wire);
      resolve();
    });
    native.on?.("upgrade", ({ socket }) => {
      wire = socket;
    });
    native.on?.("unexpected-response", (_, answer) => {
      isRefused = true;
      readRefusal(answer)
        .then((response) => reject(new UpgradeError(route.key, response)), reject)
        .finally(() => native.close());
    });
  });
  await unlessAborted(opening, signal).finally(release);
}
