// What a deep run has to say, with each cause once.

import type { Issue } from "../../walker/issue.js";
import type { Call } from "../call.js";
import { hiderFor } from "../redact.js";
import type { CheckName, Finding, Note } from "../report.js";
import type { Run } from "../run.js";
import { curlOf } from "./curl.js";

export interface Evidence {
  check: CheckName;
  /** The same for all evidence of one fault. */
  cause: string;
  call: Call;
  varied: string;
  reason: string;
  issues?: Issue[];
  /** The write that came before, where one request alone shows nothing. */
  after?: Call;
}

export interface Findings {
  isOn: (check: CheckName) => boolean;
  has: (check: CheckName, cause: string) => boolean;
  fail: (evidence: Evidence) => Promise<void>;
  /** For what a correct server may do too. */
  doubt: (evidence: Evidence) => void;
  note: (message: string) => void;
  list: () => { findings: Finding[]; notes: Note[] };
}

export function createFindings(run: Run): Findings {
  const findings = new Map<string, Finding>();
  const notes = new Map<string, Note>();
  const isOn = (check: CheckName): boolean => !run.skip.includes(check);

  async function findingOf({ check, call, varied, reason, issues = [], after }: Evidence): Promise<Finding> {
    const hider = hiderFor(run);
    return {
      check,
      route: (after ?? call).route.key,
      varied,
      status: call.status,
      curl: await curlOf(run, call, hider),
      after: after && (await curlOf(run, after, hider)),
      reason: hider.withoutEchoes(reason),
      issues: issues.map((issue) => hider.issue(issue)),
      also: [],
    };
  }

  return {
    isOn,
    has: (check, cause) => findings.has(`${check} ${cause}`),
    async fail(evidence) {
      const { check, cause, call, after, varied } = evidence;
      if (!isOn(check)) return;
      const known = findings.get(`${check} ${cause}`);
      if (!known) return void findings.set(`${check} ${cause}`, await findingOf(evidence));
      const route = (after ?? call).route.key;
      if (![known, ...known.also].some((other) => other.route === route)) known.also.push({ route, varied });
    },
    doubt({ check, cause, call, after = call, varied, reason }) {
      const key = `${check} ${cause}`;
      if (isOn(check) && !notes.has(key))
        notes.set(key, { check, route: after.route.key, message: `with ${varied}. ${reason}` });
    },
    note: (message) => void notes.set(message, { message }),
    list: () => ({
      findings: [...findings.values()],
      notes: [...notes].filter(([key]) => !findings.has(key)).map(([, note]) => note),
    }),
  };
}
