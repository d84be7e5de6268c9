// Compiles each shape, once, into a function that makes its values.
import type { EnumShape } from "../model/shape.js";
import { arrayGenerator, container, objectGenerator } from "./containers.js";
import { numberMaker } from "./numbers.js";
import { pick } from "./random.js";
import { type Generator, spend } from "./run.js";
import { stringGenerator, travels } from "./strings.js";
import { isHeavy, membersOf, reachInto, type Survey, surveyOf } from "./survey.js";
import { plainWord, sentence } from "./words.js";

const generators = /* @__PURE__ */ new WeakMap<Survey, Map<string, Generator>>();

/** The shape has to be mockable. `key` is the nearest key above it, which plain strings and numbers take a hint from. */
export function generatorOf(survey: Survey, key: string): Generator {
  const hintKey = survey.shape.kind === "object" ? "" : key;
  const byKey = generators.get(survey) ?? new Map<string, Generator>();
  let generator = byKey.get(hintKey);
  if (!generator) {
    generator = compile(survey, hintKey);
    generators.set(survey, byKey.set(hintKey, generator));
  }
  return generator;
}

function compile(survey: Survey, key: string): Generator {
  const { shape } = survey;
  switch (shape.kind) {
    case "string":
      return stringGenerator(shape, key);
    case "number":
      // A number that has no maker is not mockable.
      return numberMaker(shape, key) as Generator;
    case "enum":
      return enumGenerator(shape);
    case "boolean":
      return ({ random }) => random() < 0.5;
    case "null":
      return () => null;
    case "absent":
      return () => undefined;
    case "unknown":
      return plainWord;
    case "file":
      return (run) => new File([sentence(run)], `${plainWord(run)}.txt`, { type: "text/plain", lastModified: 0 });
    case "ref": {
      if (shape.example === undefined) return generatorOf(surveyOf(shape.target), key);
      const json = JSON.stringify(shape.example);
      return (run) => {
        spend(run, json.length >> 7);
        return JSON.parse(json);
      };
    }
    case "union":
      return unionGenerator(survey, key);
    case "array":
      return container(survey, () => arrayGenerator(shape, key, generatorOf));
    case "object":
      return container(survey, () => objectGenerator(shape, generatorOf));
  }
}

function enumGenerator(shape: EnumShape): Generator {
  // Adding zero turns -0, which JSON would not keep, into 0.
  const values = shape.values.map((value) => (typeof value === "number" ? value + 0 : value));
  const travelling = values.filter((value) => travels(`${value}`));
  return (run) => pick(run.random, run.isOnWire && travelling.length ? travelling : values);
}

function unionGenerator(survey: Survey, key: string): Generator {
  const compileMembers = (hasReach: boolean): Generator[] =>
    membersOf(survey, hasReach).map((member) => {
      const generate = generatorOf(member, key);
      return isHeavy(member) ? (run, reach) => generate(run, reachInto(member, reach)) : generate;
    });
  const [all, few] = [compileMembers(true), compileMembers(false)];
  const isNullable = survey.children.some(({ shape }) => shape.kind === "null");
  return (run, reach) => {
    if (isNullable && run.optionals === "sometimes" && !run.isOnWire && run.random() < 0.25) return null;
    return pick(run.random, reach && !run.isSparing ? all : few)(run, reach);
  };
}
