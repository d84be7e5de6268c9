// What becomes of the app's answer to one request, on any host.

import { codingsIn } from "../http/codings.js";
import type { HeaderSource } from "../http/read-text.js";
import { encodingOf } from "../model/media.js";
import type { Route } from "../model/route.js";
import { contentAnswered, issuesOfAnswer } from "../server/judge/answer.js";
import { inflate } from "../server/read/compressed.js";
import type { Breach } from "./violation.js";

const MEBIBYTE = 2 ** 20;
const MAX_REPORTED_BYTES = MEBIBYTE;
const MAX_ENFORCED_BYTES = 16 * MEBIBYTE;
/** A host has no such route, or sends the caller to its proper spelling. */
const UNROUTED_STATUSES = [301, 307, 308, 404];

export interface Head {
  status: number;
  headers: HeaderSource;
}

export class AnswerJudge {
  /** The size of the largest body that is judged. */
  readonly limit: number;

  constructor(
    /** An answer has to fit only one of them. */
    private readonly routes: Route[],
    /** Whether the host may have taken the URL for none of them, and answered for itself. */
    private readonly mayBeUnrouted: boolean,
    readonly isEnforced: boolean,
    /** Reports a wrong answer. If that is enforced, it gives the one to send in its place. */
    readonly condemn: (breach: Breach) => Promise<Response> | undefined,
  ) {
    this.limit = isEnforced ? MAX_ENFORCED_BYTES : MAX_REPORTED_BYTES;
  }

  /** Whether the body is JSON or text, and is whole and not known to be too large. */
  readsBody(head: Head): boolean {
    if (head.status === 206 || Number(head.headers.get("content-length")) > this.limit) return false;
    return this.routes.some((route) => {
      const content = contentAnswered(route, head);
      const encoding = content && encodingOf(content, "response");
      return encoding === "json" || encoding === "text";
    });
  }

  /** Whether the verdict has to wait for a body that is still to come. It might never end if its type is wrong. */
  awaitsBody(head: Head): boolean {
    return this.readsBody(head) && !this.breachIn(head);
  }

  /** Without a body, only the status and the headers are judged. */
  breachIn({ status, headers }: Head, body?: Uint8Array): Breach | undefined {
    if (this.mayBeUnrouted && UNROUTED_STATUSES.includes(status)) return undefined;
    let first: Breach | undefined;
    for (const route of this.routes) {
      const issues = issuesOfAnswer(route, { status, headers, body });
      if (!issues.length) return undefined;
      first ??= { side: "response", route, status, issues };
    }
    return first;
  }

  /** For a body as it is sent. One that cannot be inflated within the limit is not judged. */
  breachInSent(head: Head, body: Uint8Array): Breach | undefined | Promise<Breach | undefined> {
    const coding = codingsIn(head.headers.get("content-encoding")).join();
    if (!coding || !body.length) return this.breachIn(head, body);
    return inflate(new Uint8Array(body), coding, this.limit).then(
      (plain) => this.breachIn(head, plain),
      () => this.breachIn(head),
    );
  }
}
