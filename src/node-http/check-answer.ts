import { PassThrough } from "node:stream";
import { messageOf } from "../files/finding.js";
import { listIssues } from "../model/contract-error.js";
import { isStream } from "../model/media.js";
import type { Route } from "../model/route.js";
import { joinBytes } from "../server/exchange/incoming.js";
import { contentAnswered, issuesOfAnswer } from "../server/judge/answer.js";
import { type EventJudge, eventJudge, type Strictness } from "../server/judge/payload.js";
import type { Issue } from "../walker/issue.js";
import { decodeContent } from "./content-coding.js";

const MAX_CHECKED_MIB = 64;
const MAX_LISTED_ISSUES = 10;

/** Neither is set for an answer that is sound, or that was cut short. */
export interface AnswerVerdict {
  /** How the answer breaks the contract. */
  fault?: string;
  /** Why its body could not be judged. */
  obstacle?: string;
}

/** Judges a back end's answer from a copy of its bytes, and never holds them up. */
export interface AnswerCheck {
  write: (chunk: Uint8Array) => void;
  end: () => void;
  /** The rest of the body will not come. */
  abandon: () => void;
  /** Never rejects. A stream's first fault settles it before the end. */
  verdict: Promise<AnswerVerdict>;
}

type Chunks = AsyncIterable<Uint8Array>;

/** A place in the body is listed from the body, or from its event. */
function withinBody(issue: Issue): Issue {
  const [part] = issue.path;
  if (part === "payload") return { ...issue, path: issue.path.slice(1) };
  return part === "events" ? { ...issue, path: issue.path.slice(2) } : issue;
}

function verdictOf(issues: Issue[]): AnswerVerdict {
  return issues.length ? { fault: listIssues(issues.slice(0, MAX_LISTED_ISSUES).map(withinBody)) } : {};
}

async function firstEventIssues(chunks: Chunks, judge: EventJudge): Promise<Issue[]> {
  const decoder = new TextDecoder();
  for await (const chunk of chunks) {
    const issues = judge(decoder.decode(chunk, { stream: true }), false);
    if (issues.length) return issues;
  }
  return judge(decoder.decode(), true);
}

/** Gives nothing for a body that is too large to hold. */
async function wholeBodyOf(chunks: Chunks): Promise<Uint8Array | undefined> {
  const held: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MAX_CHECKED_MIB * 2 ** 20) return undefined;
    held.push(chunk);
  }
  return joinBytes(held, size);
}

export function checkAnswer(
  route: Route,
  { status, headers }: { status: number; headers: Headers },
  hasBody: boolean,
  strictness: Strictness = {},
): AnswerCheck {
  const head = { status, headers };
  const copy = new PassThrough();
  let isAbandoned = false;

  async function judge(): Promise<AnswerVerdict> {
    const content = contentAnswered(route, head);
    const ofHead = verdictOf(issuesOfAnswer(route, head));
    if (!hasBody || !content || content.shape.kind === "absent") return ofHead;
    const chunks = decodeContent(copy, headers.get("content-encoding"));
    const unjudged = (obstacle: string): AnswerVerdict => (ofHead.fault ? ofHead : { obstacle });
    try {
      if (isStream(content))
        return ofHead.fault
          ? ofHead
          : verdictOf(await firstEventIssues(chunks, eventJudge(route, content, strictness)));
      const body = await wholeBodyOf(chunks);
      if (!body) return unjudged(`Its body is larger than ${MAX_CHECKED_MIB} MiB`);
      return verdictOf(issuesOfAnswer(route, { ...head, body }, strictness));
    } catch (error) {
      return isAbandoned ? {} : unjudged(`Its body cannot be decoded: ${messageOf(error)}`);
    }
  }

  return {
    write(chunk) {
      if (copy.writable) copy.write(chunk);
    },
    end() {
      if (copy.writable) copy.end();
    },
    abandon() {
      isAbandoned = true;
      copy.destroy();
    },
    verdict: judge().finally(() => copy.destroy()),
  };
}
