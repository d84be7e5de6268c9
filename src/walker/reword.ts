// The option `messages`, of `schemaOf` and of a server.
import type { Shape } from "../model/shape.js";
import { friendlyMessage } from "./friendly.js";
import type { Issue } from "./issue.js";
import { planOf } from "./plan.js";
import { type IssueRule, ruleOf } from "./rule.js";

export interface Wording {
  /** Rewords issues for end users. Where a function returns nothing, the friendly sentence stands. */
  messages?: "friendly" | ((issue: Issue, rule: IssueRule) => string | undefined) | undefined;
}

export function checkWording({ messages }: Wording): void {
  if (messages !== undefined && messages !== "friendly" && typeof messages !== "function")
    throw new TypeError('messages is "friendly" or a function');
}

/** The rule that an issue of `value` is about. A value whose getters throw has none to be found. */
export function findRule(shape: Shape, value: unknown, issue: Issue): IssueRule {
  try {
    return ruleOf(planOf(shape), value, issue);
  } catch {
    return {};
  }
}

export function reworded(issue: Issue, rule: IssueRule, messages: NonNullable<Wording["messages"]>): Issue {
  const own = messages === "friendly" ? undefined : messages(issue, rule);
  return { ...issue, message: own ?? rule.message ?? friendlyMessage(issue.code, rule) };
}
