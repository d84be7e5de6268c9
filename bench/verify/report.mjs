import { median } from "../toolkit/processes.mjs";
import { atLeast, atMost, count, duration, table, targetTable } from "../toolkit/tables.mjs";
import { BUGS } from "./bugs.mjs";

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const percent = (share) => `${Math.round(share * 100)}%`;

/** A tool has found a bug if it reports a failure that it doesn't report of the correct server. */
function foundBy({ correct, planted }, bugs) {
  return bugs.filter((bug) => planted[bug]?.failures.some((failure) => !correct.failures.includes(failure)));
}

function scoreOf(result, bugs) {
  const tried = bugs.filter((bug) => bug in result.planted);
  return tried.length ? `${foundBy(result, tried).length} of ${tried.length}` : "not run";
}

function bugTable(tools) {
  const results = Object.values(tools);
  const kinds = Object.entries(BUGS).map(([check, bugs]) => [`\`${check}\` bugs found`, Object.keys(bugs)]);
  const found = [...kinds, ["All bugs found", kinds.flatMap(([, bugs]) => bugs)]].map(([label, bugs]) => [
    label,
    ...results.map((result) => scoreOf(result, bugs)),
  ]);
  const typical = (figure) => results.map(({ planted }) => median(Object.values(planted).map((run) => run[figure])));
  return table(
    ["", ...Object.keys(tools)],
    [
      ...found,
      ["Failures on the correct server", ...results.map(({ correct }) => count(correct.failures.length))],
      ["Requests of a run", ...typical("requests").map(count)],
      ["Processor time of a run", ...typical("cpu").map(duration)],
      ["Wall time of a run", ...typical("wall").map(duration)],
    ],
  );
}

function serverTable(servers) {
  const rows = Object.entries(servers).map(([name, { passed, routes, failures, notes, requests, cpu, wall }]) => [
    ...[name, `${passed} of ${routes}`],
    ...[failures.length, notes, requests].map(count),
    ...[cpu, wall].map(duration),
  ]);
  return table(["Correct server", "Routes passed", "Findings", "Notes", "Requests", "Processor", "Wall"], rows);
}

function targetsOf(ours, servers) {
  const bugs = Object.keys(ours.planted);
  const alarms = sum([ours.correct, ...Object.values(servers)].map(({ failures }) => failures.length));
  const { targets } = targetTable([
    { work: "Bugs found", ours: foundBy(ours, bugs).length / bugs.length, format: percent, target: atLeast(0.95, 1) },
    { work: "Findings on correct servers", ours: alarms, format: count, target: atMost(0, 0) },
  ]);
  return { targets };
}

/** `tools` has each tool's runs on the planted server, and `servers` has payloadof's on the correct ones. */
export function blocksOf(tools, servers) {
  return [bugTable(tools), serverTable(servers), tools.payloadof && targetsOf(tools.payloadof, servers)];
}
