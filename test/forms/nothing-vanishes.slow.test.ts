// @module-tag long
// Whatever a form sends under a declared name either arrives at its own position, or is named in an issue.
import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import fc from "fast-check";
import qs from "qs";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { createFormControl, Form, get } from "react-hook-form";
import { expect, test } from "vitest";
import { rolled } from "../support/arbitrary/dice.js";
import { afterSimpleParser, pairsIn, RECEIVERS, SCHEMAS, SERVERS, textSchemaOf } from "./receivers.js";

/** How a value of each type is entered and what it then is, by a number that no other input of the form has. */
const TYPES = {
  string: (n) => [`text ${n}`, `text ${n}`],
  number: (n) => [[`${n}`, `0${n}`, `.${n}`][n % 3], n % 3 === 2 ? Number(`0.${n}`) : n],
  "number|null": (n) => [`${n}`, n],
  "string:email": (n) => [`a${n}@example.com`, `a${n}@example.com`],
  bool: (n) => [n % 2 ? "on" : "false", n % 2 === 1],
};

/** `lists` is how many may stand inside one another. */
function groupOf(dice, depth, lists) {
  const keys = dice.some(["a", "b", "sku", "line_2"], 1, 3);
  return Object.fromEntries(keys.map((key) => [dice.oneIn(2) ? `${key}?` : key, shapeOf(dice, depth - 1, lists)]));
}

function shapeOf(dice, depth, lists) {
  const kind = depth ? dice.pick(["input", "group", lists ? "list" : "input"]) : "input";
  if (kind === "list") return [shapeOf(dice, depth - 1, lists - 1)];
  return kind === "group" ? groupOf(dice, depth, lists) : dice.pick(Object.keys(TYPES));
}

/**
 * A shape, the texts that were entered in a form of it, and each input with what it should become. Without indexes,
 * text can't say where a list inside a list ends, and a blank that starts `a[]` is the one that Rails adds.
 */
function formOf(dice, arrayFormat) {
  const inputs = [];
  const isCareless = dice.oneIn(2);
  function fill(shape, path) {
    if (Array.isArray(shape))
      return Array.from({ length: dice.between(1, 3) }, (_, index) => fill(shape[0], [...path, index]));
    if (typeof shape === "object") {
      const fields = Object.entries(shape).map(([key, inner]) => [key.replace("?", ""), inner]);
      return Object.fromEntries(fields.map(([key, inner]) => [key, fill(inner, [...path, key])]));
    }
    const [text, value] = TYPES[shape](inputs.length + 1);
    const mayBeBlank = arrayFormat !== "brackets" || path.at(-1) !== 0;
    if (mayBeBlank && dice.oneIn(5)) inputs.push({ path, text: "" });
    else if (isCareless && shape !== "string" && dice.oneIn(4)) inputs.push({ path, text: "?", isWrong: true });
    else inputs.push({ path, text, value });
    return inputs.at(-1).text;
  }
  const shape = groupOf(dice, 4, arrayFormat === "indices" ? 3 : 1);
  const entered = fill(shape, []);
  const spell = ([first, ...steps]) => first + steps.map((step) => dice.pick([`[${step}]`, `.${step}`])).join("");
  const mixed = dice.some(inputs, inputs.length, inputs.length).map(({ path, text }) => [spell(path), text]);
  return { shape, entered, inputs, mixed };
}

const isUnder = (path, start) => start.every((step, index) => path[index] === step);

function expectNothingLost(inputs, { value, issues = [] }, seen) {
  const blamed = issues.map(({ path }) => path);
  for (const input of inputs) {
    if (input.isWrong) expect(blamed, "a wrong input is named").toContainEqual(input.path);
    else if (input.text && value) expect(input.path.reduce((holder, step) => holder?.[step], value)).toBe(input.value);
  }
  for (const path of blamed) {
    const there = inputs.filter((input) => isUnder(input.path, path));
    expect(there, "an issue is about an input").not.toEqual([]);
    expect(
      there.filter(({ text, isWrong }) => text && !isWrong),
      "a sound input is not blamed",
    ).toEqual([]);
  }
  seen[value ? "accepted" : "refused"]++;
}

/** `outcomesOf` gives what each receiver made of a form. */
async function holds(numRuns, outcomesOf, arrayFormat = "indices") {
  const forms = rolled((dice) => formOf(dice, arrayFormat));
  const seen = { accepted: 0, refused: 0 };
  const check = async (form) => {
    for (const outcome of await outcomesOf(form)) expectNothingLost(form.inputs, outcome, seen);
  };
  await fc.assert(fc.asyncProperty(forms, check), { seed: 1, numRuns });
  expect(Math.min(seen.accepted, seen.refused)).toBeGreaterThan(numRuns / 5);
}

const sendTo = (receivers, shape, pairs, options?) =>
  Promise.all(Object.values(receivers).map((receive) => receive(shape, pairs, options)));

test("in any order, with any mix of dots and brackets", async () => {
  await holds(100, ({ shape, mixed }) => sendTo({ ...RECEIVERS, afterSimpleParser }, shape, mixed));
});

test("when blanks clear", async () => {
  await holds(50, ({ shape, mixed }) => sendTo({ ...SERVERS, ...SCHEMAS }, shape, mixed, { blank: "clear" }));
});

test.each(
  ["indices", "brackets", "repeat"].flatMap((format) => [
    [format, false],
    [format, true],
  ]),
)("as qs writes it with %s, and allowDots %s", async (arrayFormat, allowDots) => {
  const outcomesOf = async ({ shape, entered }) => {
    const text = qs.stringify(entered, { arrayFormat, allowDots });
    const outcomes = await sendTo({ ...SERVERS, ...SCHEMAS }, shape, pairsIn(text));
    if (arrayFormat !== "indices") return outcomes;
    return [...outcomes, textSchemaOf(shape).validate(qs.parse(text, { allowDots }))];
  };
  await holds(40, outcomesOf, arrayFormat);
});

/** A form of react-hook-form's, with each text typed into an input of its own. */
async function typedInto(inputs, resolver?) {
  const form = createFormControl({ resolver });
  for (const [index, { path, text, value, isWrong }] of inputs.entries()) {
    const name = path.join(".");
    const valueAsNumber = typeof value === "number" && !isWrong && index % 2 === 0;
    const { ref, onChange } = form.register(name, { valueAsNumber });
    const target = { name, type: "text", value: "" };
    ref(target);
    target.value = text;
    await onChange({ type: "change", target });
  }
  return form;
}

test("as react-hook-form holds it, with each issue at its own input", async () => {
  await holds(60, async ({ shape, inputs }) => {
    const form = await typedInto(inputs, standardSchemaResolver(textSchemaOf(shape)));
    let outcome: unknown;
    const onValid = (value) => {
      outcome = { value };
    };
    const onInvalid = (errors) => {
      outcome = { issues: inputs.filter(({ path }) => get(errors, path.join("."))?.message) };
    };
    await form.handleSubmit(onValid, onInvalid)();
    return [outcome];
  });
});

test("as react-hook-form's Form submits it", async () => {
  await holds(40, async ({ shape, inputs }) => {
    const { control } = await typedInto(inputs);
    const { formData } = await new Promise((onSubmit) =>
      renderToString(createElement(Form, { control, onSubmit, render: ({ submit }) => void submit() })),
    );
    return sendTo({ ...SERVERS, ...SCHEMAS }, shape, [...formData]);
  });
});
