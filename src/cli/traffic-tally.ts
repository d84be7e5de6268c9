import type { LeftOut } from "../files/traffic/left-out.js";
import type { Recorded } from "../files/traffic/recorded.js";
import type { Exchange } from "../infer/exchange.js";
import { createInference, type Inference, type Inferred } from "../infer/infer-contract.js";
import { remember } from "../model/records.js";
import { countOf } from "../walker/describe.js";
import { UsageError } from "./command.js";
import { say, showProgress, warn } from "./output.js";

const MAX_WARNINGS = 30;
const MAX_ORIGINS = 10;

export interface Tally {
  add: (recorded: Recorded) => void;
  /** Says what was left out, and infers the contract of the rest. */
  finish: () => Inferred & { calls: number };
}

/** Sorts the entries of recordings by origin. Without `wanted`, the contract is that of the busiest. */
export function createTally(templates: string[], wanted: string | undefined): Tally {
  const callsTo = new Map<string, number>();
  const inferences = new Map<string, Inference>();
  /** Saved payloads and the proxy's calls, which have no origin to choose. */
  const withoutOrigin = createInference(templates);
  const leftOut = new Map<LeftOut, number>();
  let warnings = 0;
  let callsWithoutOrigin = 0;

  function addCall(exchange: Exchange, origin: string | undefined): void {
    if (origin === undefined) {
      callsWithoutOrigin++;
      withoutOrigin.add(exchange);
      return;
    }
    callsTo.set(origin, (callsTo.get(origin) ?? 0) + 1);
    if (wanted !== undefined && origin !== wanted) return;
    (inferences.get(origin) ?? remember(inferences, origin, createInference(templates))).add(exchange);
  }

  function warnOfEntry(message: string): void {
    if (++warnings > MAX_WARNINGS) return;
    showProgress("");
    warn(message);
  }

  function add(recorded: Recorded): void {
    if (recorded.kind === "call") {
      addCall(recorded.exchange, recorded.origin);
      for (const message of recorded.warnings ?? []) warnOfEntry(message);
    } else if (recorded.kind === "left out") leftOut.set(recorded.as, (leftOut.get(recorded.as) ?? 0) + 1);
    else warnOfEntry(`Skipped ${recorded.place}: ${recorded.reason}`);
  }

  function sayLeftOut(): void {
    if (warnings > MAX_WARNINGS) warn(`Skipped ${warnings - MAX_WARNINGS} more entries or bodies`);
    const kinds = [...leftOut].sort().map(([noun, amount]) => countOf(amount, noun));
    if (kinds.length) say(`Left out ${kinds.join(", ")}`);
  }

  function chooseOrigin(): string | undefined {
    // By name first, so that the order of entries cannot decide a tie.
    const ranked = [...callsTo].sort().sort(([, one], [, other]) => other - one);
    const chosen = wanted ?? ranked[0]?.[0];
    const others = ranked.filter(([origin]) => origin !== chosen);
    if (!others.length) return chosen;
    const took = chosen !== undefined && callsTo.has(chosen) ? `Took the calls to ${chosen}. ` : "";
    say(`${took}To take another origin, name it with --origin:`);
    for (const [origin, calls] of others.slice(0, MAX_ORIGINS)) say(`  ${origin} (${countOf(calls, "call")})`);
    if (others.length > MAX_ORIGINS) say(`  and ${others.length - MAX_ORIGINS} more`);
    return chosen;
  }

  function finish(): ReturnType<Tally["finish"]> {
    sayLeftOut();
    if (callsWithoutOrigin && callsTo.size) {
      throw new UsageError("HAR files and saved payloads cannot be mixed: run the command once for each kind");
    }
    const origin = chooseOrigin() ?? "";
    const calls = (callsTo.get(origin) ?? 0) + callsWithoutOrigin;
    if (!calls) throw new UsageError(`Found no call ${wanted ? `to ${wanted}` : "of an API"}, so nothing is written`);
    const inference = inferences.get(origin) ?? withoutOrigin;
    try {
      showProgress(`Inferring a contract from ${countOf(calls, "call")}…`);
      return { ...inference.finish(), calls };
    } finally {
      showProgress("");
    }
  }

  return { add, finish };
}
