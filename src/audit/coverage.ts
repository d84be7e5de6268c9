import type { ResponseModel, Route } from "../model/route.js";
import type { Verdict } from "./judge-call.js";
import type { AuditReport, RouteCoverage, Share } from "./report.js";

export interface Coverage {
  add: (route: Route, verdict: Verdict) => void;
  finish: () => Pick<AuditReport, "routes" | "coverage">;
}

function shareOf(items: boolean[]): Share {
  const covered = items.filter(Boolean).length;
  const total = items.length;
  return { covered, total, percent: total ? Math.floor((1000 * covered) / total) / 10 : 100 };
}

/** `shared` holds the responses of `config`, which are no route's own and so are not asked of each. */
export function createCoverage(routes: Route[], shared: Record<string, ResponseModel>): Coverage {
  function emptyRow({ key, responses }: Route): RouteCoverage {
    const own = Object.keys(responses).filter((status) => responses[status] !== shared[status]);
    const statuses = Object.fromEntries(own.map((status) => [status, 0]));
    return { route: key, calls: 0, failed: 0, covered: false, statuses };
  }
  const rows = new Map(routes.map((route) => [route, emptyRow(route)]));

  return {
    add(route, { request, answer, shown }) {
      const row = rows.get(route);
      if (!row) return;
      row.calls++;
      if (request.length || answer.length) row.failed++;
      for (const [status, count] of Object.entries(row.statuses)) {
        if (route.responses[status] !== shown) continue;
        row.statuses[status] = count + 1;
        // Otherwise a suite that forgot to sign in would cover every route.
        row.covered ||= /^[23]/.test(status) || status === `${route.status}`;
      }
    },
    finish() {
      const all = [...rows.values()];
      const statuses = all.flatMap((row) => Object.values(row.statuses).map(Boolean));
      return { routes: all, coverage: { routes: shareOf(all.map((row) => row.covered)), statuses: shareOf(statuses) } };
    },
  };
}
