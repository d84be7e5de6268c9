import type { FormatsByType, StringFormat } from "../../formats/table.js";
import { english } from "../run/locale.js";
import { between, characters, DIGITS, HEX, LETTERS, pick } from "../run/random.js";
import type { ScalarContext, TextMaker } from "../run/run.js";
import { domain, hostname, hostnameOfLength, ipv4, ipv4OfLength, ipv6, ipv6OfLength } from "./addresses.js";
import { createDateMakers, looseOfLength, timeOfDay, timeOfLength } from "./dates.js";
import { capitalize, firstName, fullName, plainWord, slug } from "./words.js";

const UUID_TEMPLATE = "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx";
const VARIANT_DIGITS = "89ab";

let makers: Record<StringFormat, TextMaker> | undefined;

export function makerOf(format: StringFormat): TextMaker {
  makers ??= {
    uuid,
    email,
    name: lettersOnly(firstName),
    fullname: lettersOnly(fullName),
    url,
    ipv4,
    ipv6,
    hostname,
    base64: (context) => btoa(slug(context)),
    duration,
    decimal: ({ random }) => `${between(random, 1, 999)}.${characters(random, DIGITS, 2)}`,
    time: timeOfDay,
    ...createDateMakers(),
  };
  return makers[format];
}

/** api-contract-node refuses the few English names that have a hyphen, an apostrophe or an accent. */
function lettersOnly(makeName: TextMaker): TextMaker {
  return (context) => {
    let name = makeName(context);
    while (!context.locale && /[^a-z ]/i.test(name)) name = makeName(context);
    return name;
  };
}

/** Built from character codes: joining its pieces would leave a tree of small strings in memory. */
function uuid({ random }: ScalarContext): string {
  const codes = new Array<number>(UUID_TEMPLATE.length);
  for (let at = 0, bits = 0; at < UUID_TEMPLATE.length; at++, bits >>>= 4) {
    // One draw gives four bits to each of eight characters.
    if (at % 8 === 0) bits = random() * 2 ** 32;
    if (UUID_TEMPLATE[at] === "x") codes[at] = HEX.charCodeAt(bits & 0b1111);
    else if (UUID_TEMPLATE[at] === "y") codes[at] = VARIANT_DIGITS.charCodeAt(bits & 0b11);
    else codes[at] = UUID_TEMPLATE.charCodeAt(at);
  }
  return String.fromCharCode(...codes);
}

function duration({ random }: ScalarContext): string {
  const minutes = `${between(random, 1, 59)}M`;
  return pick(random, [`P${between(random, 1, 30)}D`, `PT${between(random, 1, 23)}H${minutes}`, `PT${minutes}`]);
}

function email(context: ScalarContext): string {
  const { handle } = english();
  return `${pick(context.random, handle)}.${pick(context.random, handle)}@${domain(context)}`;
}

function url(context: ScalarContext): string {
  return `https://${domain(context)}/${slug(context)}`;
}

type SizedMaker = (context: ScalarContext, length: number) => string | undefined;

/** `frames` are ways to write a format, best first. Each `*` takes one letter or more. */
function framed(frames: string[], adjust: (letters: string) => string = String): SizedMaker {
  return (context, length) => {
    const frame = frames.find((candidate) => candidate.length <= length);
    if (!frame) return undefined;
    const room = length - frame.length + 1;
    let letters = room < 3 ? characters(context.random, LETTERS, room) : pick(context.random, english().handle);
    while (letters.length < room) letters += plainWord(context);
    return frame.replace("*", adjust(letters.slice(0, room)));
  };
}

function numeral({ random }: ScalarContext, length: number): string {
  return `${between(random, 1, 9)}${characters(random, DIGITS, length - 1)}`;
}

function createSizedMakers(): Record<FormatsByType["string"] | "loose", SizedMaker> {
  return {
    uuid: () => undefined,
    email: framed(["*@example.com", "*@a.test", "*@a.b"]),
    url: framed(["https://example.com/*", "https://*.test", "http://*.test", "urn:*", "*:"]),
    name: framed(["*"], capitalize),
    fullname: framed(["Jo *", "J *", "*"], capitalize),
    ipv4: ipv4OfLength,
    ipv6: ipv6OfLength,
    hostname: hostnameOfLength,
    // Three bytes take four characters.
    base64: ({ random }, length) => btoa(characters(random, LETTERS, 3 * Math.floor(length / 4))),
    duration: (context, length) => `P${numeral(context, length - "PD".length)}D`,
    decimal: (context, length) =>
      length > ".00".length
        ? `${numeral(context, length - ".00".length)}.${numeral(context, 2)}`
        : numeral(context, length),
    time: timeOfLength,
    loose: looseOfLength,
  };
}

let sizedMakers: Partial<Record<StringFormat, SizedMaker>> | undefined;

/** Text of a format at this length or as near as it comes, unless the format has a fixed length. */
export function atLength(context: ScalarContext, format: StringFormat, length: number): string | undefined {
  sizedMakers ??= createSizedMakers();
  return sizedMakers[format]?.(context, length);
}
