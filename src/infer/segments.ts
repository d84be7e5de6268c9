// What the text of one path segment, or of one key, says by itself.

/** Names of technologies and versions, whose digits are no ID's. */
const TECHNICAL =
  /^(v\d{1,3}([._]\d{1,2})?((alpha|beta|rc)\d?)?|i18n|l10n|a11y|base(32|64)|sha(256|512)|x509|w3c|ipv[46])$/i;
const NAME_CHARACTERS = /^[\p{L}\p{M}\d_.~:$-]*$/u;
const MAX_NAME_LENGTH = 48;
const MAX_WORD_LENGTH = 23;

/** Letters whose case changes more often than between words, as in `kXqPzRwa`. */
function isScrambled(word: string): boolean {
  if (!/[a-z]/.test(word) || !/[A-Z]/.test(word)) return false;
  const parts = word.match(/[A-Z]+[a-z]*|[a-z]+|\d/g) ?? [];
  const runs = parts.filter((run) => !/^(By|Id|ID|To|Of|In|On|Up|Me|My|Is|is)$/.test(run));
  const unpronounceable = runs.filter((run) => !/[aeiouy]/i.test(run) || /^[A-Z]{2,}[a-z]/.test(run));
  return runs.length > 2 && (runs.join("").length / runs.length < 2.7 || unpronounceable.length > 1);
}

function looksLikeToken(word: string): boolean {
  if (/^[a-f\d]{8,}$/i.test(word) || isScrambled(word)) return true;
  const isOneCase = word === word.toLowerCase() || word === word.toUpperCase();
  return isOneCase && (word.length > MAX_WORD_LENGTH || (word.length > 11 && /\d\D/.test(word)));
}

/** Whether this is data even if seen only once: an ID, a hash, a date, an address, a token or free text. */
export function isValue(text: string): boolean {
  if (text.length > MAX_NAME_LENGTH || !NAME_CHARACTERS.test(text) || /(^|[-.]):/.test(text)) return true;
  const words = text.split(/[_.~:$-]/).filter((word) => !TECHNICAL.test(word));
  if (TECHNICAL.test(text)) return false;
  return /\d\D*\d/.test(words.join("")) || words.some((word) => /^\d$/.test(word) || looksLikeToken(word));
}

/** A number that is the API's version, as in `/2.0/users` and `/api/3/users`. */
export function isVersion(text: string, before: string | undefined): boolean {
  return before === undefined ? /^\d\.\d$/.test(text) : /^(api|rest)$/.test(before) && /^\d(\.\d)?$/.test(text);
}

const SUFFIX = /(?<=.)(\.(json|xml|csv|txt|html|pdf|png|jpg|svg|zip|ics)|:[a-z][a-zA-Z]{2,23})$/;

/** Parts `42.json` or `42:cancel` into what may vary and what doesn't. */
export function splitSuffix(segment: string): [stem: string, suffix: string] {
  const suffix = SUFFIX.exec(segment)?.[0] ?? "";
  return suffix && !isValue(suffix.slice(1)) ? [segment.slice(0, -suffix.length), suffix] : [segment, ""];
}

const ROUTE_WORDS = new Set(
  `me my mine self current default latest recent popular featured trending top all new search count stats summary status
  health info config settings profile list create update edit delete remove add get set batch bulk import export upload
  download login logout signin signout signup register refresh verify reset start stop cancel active archived api admin`.split(
    /\s+/,
  ),
);

/** A word that APIs use for a route of its own, even beside IDs. */
export function isRouteWord(text: string): boolean {
  const startsWithVerb = /^(get|find|list|create|update|delete|search)([A-Z]|[-_]by[-_])/.test(text);
  return startsWithVerb || ROUTE_WORDS.has(text.toLowerCase()) || TECHNICAL.test(text);
}

export function isPlural(text: string): boolean {
  return /([^sui]s|people)$/i.test(text);
}
