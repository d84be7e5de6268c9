// How a WebSocket closes, on the client and on the server.

export interface Close {
  code: number;
  reason: string;
}

export const CLOSE_CODES = {
  normal: 1000,
  goingAway: 1001,
  noCode: 1005,
  lost: 1006,
  unreadable: 1007,
  misfit: 1008,
  tooLarge: 1009,
  failed: 1011,
  overloaded: 1013,
};

const MAX_REASON_BYTES = 123;

/** RFC 6455 keeps 1004 to 1006 and 1015 off the wire, and the rest up to 2999 for later use. */
function maySend(code: number): boolean {
  const isWithin = (first: number, last: number): boolean => code >= first && code <= last;
  return Number.isInteger(code) && (isWithin(1000, 1003) || isWithin(1007, 1014) || isWithin(3000, 4999));
}

function sendableCode(code: number): number {
  if (maySend(code)) return code;
  return code === CLOSE_CODES.noCode ? CLOSE_CODES.normal : CLOSE_CODES.failed;
}

/** The nearest close that a frame can hold, so that another socket's can be passed on. `ws` gives a reason as a Buffer. */
export function sendableClose(code: number | undefined, reason: string | undefined): Close {
  const text = `${reason ?? ""}`;
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(MAX_REASON_BYTES));
  return { code: sendableCode(code ?? CLOSE_CODES.normal), reason: text.slice(0, read) };
}
