// A pattern beside a format often just picks one way to write it, such as a time in UTC or a UUID of version 7.
import type { StringFormat } from "../../formats/table.js";
import { misfitOf } from "../../model/misfit.js";
import type { StringShape } from "../../model/shape.js";
import { isQuickOnShortText } from "../patterns/backtracking.js";
import { createRandom } from "../run/random.js";
import type { TextMaker } from "../run/run.js";
import { dayAndTimeSpellings, timeSpellings } from "./dates.js";
import { makerOf } from "./formats.js";

const UUID_VERSIONS = "47123568";
const UUID_VERSION_AT = "xxxxxxxx-xxxx-".length;

function uuidSpellings(): TextMaker[] {
  const versions = [...UUID_VERSIONS].map((version): TextMaker => {
    return (context) => {
      const uuid = makerOf("uuid")(context);
      return uuid.slice(0, UUID_VERSION_AT) + version + uuid.slice(UUID_VERSION_AT + 1);
    };
  });
  return [
    ...versions,
    ...versions.map(
      (make): TextMaker =>
        (context) =>
          make(context).toUpperCase(),
    ),
  ];
}

const SPELLINGS: Partial<Record<StringFormat, () => TextMaker[]>> = {
  iso861: dayAndTimeSpellings,
  rfc3339: dayAndTimeSpellings,
  rfc3339_nano: dayAndTimeSpellings,
  loose: dayAndTimeSpellings,
  time: timeSpellings,
  uuid: uuidSpellings,
};

function sampleOf(make: TextMaker): string {
  return make({ random: createRandom(0) });
}

/** With no format, a pattern is taken for a date's if it accepts one, but not with a digit moved out of its year. */
function dateSpelling(accepts: (text: string) => boolean): TextMaker | undefined {
  return [makerOf("yyyymmdd"), ...dayAndTimeSpellings()].find((make) => {
    const sample = sampleOf(make);
    return accepts(sample) && !accepts(sample.replace(/(\d)-/, "-$1"));
  });
}

/** A maker of the shape's format, or of the date that its patterns spell out, in a spelling that they accept. */
export function spellingOf(shape: StringShape): TextMaker | undefined {
  const { format, patterns } = shape;
  if (!patterns?.every(isQuickOnShortText)) return undefined;
  const accepts = (text: string): boolean => patterns.every((pattern) => pattern.test(text));
  if (!format) return patterns.some(({ source }) => /\\d|0-9/.test(source)) ? dateSpelling(accepts) : undefined;
  const others = SPELLINGS[format]?.();
  return others && [makerOf(format), ...others].find((make) => !misfitOf(shape, sampleOf(make)));
}
