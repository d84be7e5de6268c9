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

  response.writeHead = function (...args) {
    const given = headOf(response, args);
    const result = writeHead.apply(this, args);
    head ??= given;
    return result;
  };

  response.write = function (...args) {
    const result = write.apply(this, args);
    if (!copy || isEnding) return result;
    head ??= headOf(response);
    if ((isFirstWrite && !judge.awaitsBody(head)) || !copy.add(args, "write")) settle(judge.breachIn(head));
    isFirstWrite = false;
    return result;
  };

  response.end = function (...args) {
    isEnding = true;
    const result = end.apply(this, args);
    if (!copy) return result;
    head ??= headOf(response);
    settle(
      judge.readsBody(head) && copy.add(args, "end") ? judge.breachInSent(head, copy.bytes) : judge.breachIn(head),
    );
    return result;
  };
}
