// The person whom a record describes. Each trait follows from the record's seed, whichever others are asked for.
import type { StringShape } from "../../model/shape.js";
import { asciiWordsOf } from "../run/key-words.js";
import { english, type Locale } from "../run/locale.js";
import { createRandom, hashOf, mix } from "../run/random.js";
import type { Run } from "../run/run.js";
import { DOMAINS } from "../scalars/addresses.js";
import { textHintOf } from "../scalars/hints.js";

interface Person {
  seed: number;
  first: string;
  last: string;
  full: string;
  /** The names in lower-case ASCII. */
  firstHandle: string;
  lastHandle: string;
}

/** Ways to write each trait. The later ones are for tight bounds and patterns. */
const SPELLINGS = {
  first: [({ first }) => first],
  last: [({ last }) => last],
  full: [({ full }) => full, ({ first, last }) => `${first} ${last}`, ({ first }) => first],
  email: [
    ({ seed, firstHandle, lastHandle }) => `${firstHandle}.${lastHandle}@${DOMAINS[seed % DOMAINS.length]}`,
    ({ seed, firstHandle }) => `${firstHandle}@${DOMAINS[seed % DOMAINS.length]}`,
  ],
  username: [
    ({ seed, firstHandle, lastHandle }) => `${firstHandle}_${lastHandle}${1 + (seed % 99)}`,
    ({ firstHandle, lastHandle }) => firstHandle + lastHandle,
    ({ firstHandle }) => firstHandle,
  ],
} satisfies Record<string, ((person: Person) => string)[]>;

type Trait = keyof typeof SPELLINGS;

/** How a key ends, in snake case. The first that matches counts. */
const ENDINGS: [Trait, RegExp][] = [
  ["first", /(^|_)((first|given|fore)_?name|fname)$/],
  ["last", /(^|_)((last|family|sur)_?name|lname)$/],
  ["username", /(^|_)((user|screen|nick|login)_?name|login|handle|nick)$/],
  ["email", /(^|_)(e_?)?mail(_?address)?$/],
  ["full", /(^|_)(full|display|real)?_?name$|(?<=^author)$/],
];

/** Words before a trait that still mean the record's own person. Any other, as in `sender_name`, means someone else. */
const OWN = /^(user|person|profile|account|contact|primary|preferred|legal|public|personal|work)?$/;

function englishPerson(seed: number): Person {
  const { plainFirstName, plainLastName } = english();
  const first = `${plainFirstName[mix(seed, 1) % plainFirstName.length]}`;
  const last = `${plainLastName[mix(seed, 2) % plainLastName.length]}`;
  return {
    seed,
    first,
    last,
    full: `${first} ${last}`,
    firstHandle: first.toLowerCase(),
    lastHandle: last.toLowerCase(),
  };
}

function localPerson(seed: number, locale: Locale): Person {
  const random = createRandom(seed);
  const sex = random() < 0.5 ? "female" : "male";
  const firstName = locale(random, ({ person }) => person.firstName(sex));
  const lastName = locale(random, ({ person }) => person.lastName(sex));
  const full = locale(random, ({ person }) => person.fullName({ firstName, lastName, sex }));
  // Faker spells any script in ASCII. With no randomness, it gives both names and then a zero.
  const spelled = locale(
    () => 0,
    ({ internet }) => internet.username({ firstName, lastName }),
  );
  const [firstHandle = "user", ...others] = asciiWordsOf(spelled.toLowerCase().replace(/0$/, ""));
  const lastHandle = others.join("") || firstHandle;
  // Some locales have patterns for a full name that draw names of their own.
  const hasBoth = full.includes(firstName) && full.includes(lastName);
  return {
    seed,
    first: firstName,
    last: lastName,
    full: hasBoth ? full : `${firstName} ${lastName}`,
    firstHandle,
    lastHandle,
  };
}

function personOf(seed: number, locale: Locale | undefined): Person {
  try {
    if (locale) return localPerson(seed, locale);
  } catch {
    // Faker throws where a locale has no such thing.
  }
  return englishPerson(seed);
}

function traitIn({ format }: StringShape, key: string, named: Trait): Trait | undefined {
  if (format === "email") return "email";
  if (format === "fullname") return "full";
  if (format === "name") return named === "last" ? "last" : "first";
  // A `city_name` or a `middle_name` has a hint of its own.
  const isOtherName = named === "full" && (textHintOf(key) ?? "fullname") !== "fullname";
  return format || isOtherName ? undefined : named;
}

/** Ways to write a field, best first, if its key names a trait of a person. */
export function personalTexts(shape: StringShape, key: string): ((run: Run) => string)[] | undefined {
  const snake = asciiWordsOf(key).join("_");
  const [named, ending] = ENDINGS.find(([, pattern]) => pattern.test(snake)) ?? [];
  const trait = named && traitIn(shape, key, named);
  if (!trait || !ending) return undefined;
  const subject = snake.replace(ending, "");
  const salt = hashOf(OWN.test(subject) ? "" : subject);
  return SPELLINGS[trait].map((spell) => (run) => spell(personOf(mix(run.recordSeed, salt), run.locale)));
}
