// The order of a record's dates and ranges. A key names a stage, and the record's seed says when each stage is.

import { asciiWordsOf } from "../run/key-words.js";
import { mix } from "../run/random.js";
import type { Moment } from "../run/run.js";
import { FIRST_DAY, LAST_DAY } from "../scalars/dates.js";

/** The words of each stage, earliest first. */
const STAGES = [
  "created creation create inserted registered joined added issued submitted placed ordered queued",
  "start starts started starting begin begins opened open opens from since after first min minimum low lower earliest " +
    "checkin departure effective published sent paid confirmed verified approved activated",
  "shipped processed received",
  "end ends ended ending stop stopped finish finished closed close closes to until till before max maximum high upper " +
    "latest checkout arrival completed resolved merged delivered canceled cancelled due deadline",
  "updated update modified edited changed last",
  "deleted removed archived revoked",
  "expires expire expired expiry expiration",
];

export const STAGE_COUNT = STAGES.length;

const TIME_ENDING = /_(at|on|date|time|datetime|timestamp|ts|unix|epoch)(_(utc|gmt|ms|millis))?$/;
const TIME_BY_ITSELF =
  /(^|_)(created|updated|modified|expires|expiry|expiration|deadline)$|^(date|time)_[a-z]+$|(^|_)(period|trial|valid)_[a-z]+$|^deleted$/;
/** A `max_wait_time` is a length of time, and not a point in it. */
const AMOUNT = /(^|_)(min|max|minimum|maximum)_(.*_)?time(_|$)/;
const RANGE_END = /^(min|max|minimum|maximum|start|end|begin|from|to|low|high|lower|upper|first|last)$/;

/** The days that each stage has. Its last ones stay free, so no time zone or skipped day can reach the next stage. */
const STAGE_DAYS = 30;
const FREE_DAYS = 13;
const FIRST_MINUTE = 7 * 60;
const STAGE_MINUTES = 120;

export interface Stage {
  index: number;
  /** Whether the key says that it holds a point in time. */
  isTime: boolean;
  /** If it is one end of a range, what of: `price` for `min_price`. */
  rangeOf: string | undefined;
}

export function stageOf(key: string): Stage | undefined {
  const snake = asciiWordsOf(key)
    .join("_")
    .replace(/check_(in|out)/, "check$1");
  const words = snake.split("_");
  // The last word that names a stage counts, as in `last_created_at`.
  for (const word of [...words].reverse()) {
    const index = STAGES.findIndex((names) => names.split(" ").includes(word));
    if (index < 0) continue;
    const isTime = (TIME_ENDING.test(snake) || TIME_BY_ITSELF.test(snake)) && !AMOUNT.test(snake);
    const isRange = RANGE_END.test(word) && words.at(-1) !== "id";
    return { index, isTime, rangeOf: isRange ? words.filter((other) => other !== word).join("_") : undefined };
  }
  return undefined;
}

/** A later stage has a later day and also a later time of day, so formats that show only one keep the order. */
export function momentOf(recordSeed: number, { index }: Stage): Moment {
  const lastStart = LAST_DAY - STAGE_COUNT * STAGE_DAYS;
  const bits = mix(recordSeed, index + 1);
  return {
    firstDay: FIRST_DAY + (mix(recordSeed, 0) % (lastStart - FIRST_DAY)),
    daysLater: index * STAGE_DAYS + (bits % (STAGE_DAYS - FREE_DAYS)),
    minute: FIRST_MINUTE + index * STAGE_MINUTES + ((bits >>> 8) % STAGE_MINUTES),
  };
}
