// The JUnit XML that `verify` and `audit` write.

export interface TestCase {
  name: string;
  result: "passed" | "failed" | "skipped";
  milliseconds?: number | undefined;
  /** Why it failed or was skipped. */
  message: string;
  details: string[];
}

/** XML 1.0 has no way to write most controls or half a surrogate pair, so those are spelt out as in JSON. */
function escapeXml(text: string): string {
  return text
    .replace(
      /(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    )
    .replace(/[&<>"\t\n\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function seconds(milliseconds = 0): string {
  return (milliseconds / 1000).toFixed(3);
}

function caseXml(suite: string, { name, result, milliseconds, message, details }: TestCase): string {
  const start = `    <testcase classname="${suite}" name="${escapeXml(name)}" time="${seconds(milliseconds)}"`;
  if (result === "passed") return `${start}/>`;
  const tag = result === "failed" ? "failure" : "skipped";
  const detail = details.map(escapeXml).join("\n");
  return `${start}>\n      <${tag} message="${escapeXml(message)}">${detail}</${tag}>\n    </testcase>`;
}

/** `output` holds the lines that belong to no case. */
export function junitXml(suite: string, cases: TestCase[], output: string[]): string {
  const count = (wanted: TestCase["result"]): number => cases.filter(({ result }) => result === wanted).length;
  const time = seconds(cases.reduce((sum, { milliseconds = 0 }) => sum + milliseconds, 0));
  const totals = `name="${suite}" tests="${cases.length}" failures="${count("failed")}" errors="0" skipped="${count("skipped")}" time="${time}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite ${totals}>`,
    ...cases.map((each) => caseXml(suite, each)),
    ...(output.length ? [`    <system-out>${output.map(escapeXml).join("\n")}</system-out>`] : []),
    "  </testsuite>",
    "</testsuites>\n",
  ].join("\n");
}
