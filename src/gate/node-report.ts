import type { AnswerJudge, Head } from "./answers.js";
import { BodyCopy, headOf } from "./node-calls.js";
import type { NodeResponse } from "./node-types.js";
import type { Breach } from "./violation.js";

/** Judges what the app writes to a Node response. Each call goes through first, unchanged. */
export function reportAnswer(response: NodeResponse, judge: AnswerJudge): void {
  const { writeHead, write, end } = response;
  let head: Head | undefined;
  let copy: BodyCopy | undefined = new BodyCopy(judge.limit);
  let isFirstWrite = true;
  /** Some responses, such as that of HTTP/2, call their own `write` from `end`. */
  let isEnding = false;

  function settle(verdict: Breach | undefined | Promise<Breach | undefined>): void {
    copy = undefined;
    if (verdict instanceof Promise) verdict.then(settle);
    else if (verdict) judge.condemn(verdict);
  }

  function watchedWriteHead(this: NodeResponse, ...args: unknown[]): unknown {
    const given = headOf(response, args);
    const result = writeHead.apply(this, args);
    head ??= given;
    return result;
  }

  function watchedWrite(this: NodeResponse, ...args: unknown[]): unknown {
    const result = write.apply(this, args);
    if (!copy || isEnding) return result;
    head ??= headOf(response);
    if ((isFirstWrite && !judge.awaitsBody(head)) || !copy.add(args, "write")) settle(judge.breachIn(head));
    isFirstWrite = false;
    return result;
  }

  function watchedEnd(this: NodeResponse, ...args: unknown[]): unknown {
    isEnding = true;
    const result = end.apply(this, args);
    if (!copy) return result;
    head ??= headOf(response);
    settle(
      judge.readsBody(head) && copy.add(args, "end") ? judge.breachInSent(head, copy.bytes) : judge.breachIn(head),
    );
    return result;
  }

  // By name: V8 takes a function literal that is assigned to a property for long-lived, and with it the whole request.
  response.writeHead = watchedWriteHead;
  response.write = watchedWrite;
  response.end = watchedEnd;
}
