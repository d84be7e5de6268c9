/** Each failed test in Specmatic's summary, as its name and the places and statuses that it objects to. */
export function failuresIn(output) {
  const [, ...blocks] = output.split(/^ {2}"[+-]ve +Scenario: /m);
  return blocks.map((block) => {
    const [name] = block.split(' FAILED"');
    const reasons = block.match(/>> \S+|contained status \d+/g) ?? [];
    return `${name}: ${[...new Set(reasons.map((reason) => reason.replace(/\[\d+\]/g, "[]")))].join(" ")}`;
  });
}
