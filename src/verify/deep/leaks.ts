// Secrets that an answer holds and the contract doesn't.

import { isRecord, readKey } from "../../model/records.js";
import { responseFor } from "../../model/route.js";
import type { Path } from "../../model/shape.js";
import { wordsOf } from "../../model/words.js";
import { strip } from "../../walker/strip.js";
import { type Call, isServed } from "../call.js";

/**
 * Narrower than the names whose values we hide, since hiding too much is harmless and a false alarm is not. The name
 * has to end in the secret, so `password_changed_at` and `token_type` are none.
 */
const SECRET =
  /(^| )(password|passwd|pwd|passphrase|secret|token|salt|credentials?|ssn|cvv|cvc|otp|(api|access|private|secret|signing|encryption) ?key|card number|(recovery|backup) codes?|pw(?= hash))( ?(hash|digest|salt|encrypted))?$/;
/** Tokens that are made to be shown. */
const HARMLESS = /(^| )(page|next|prev|previous|continuation|pagination|cursor|sync|csrf|xsrf|public|has|is) /;

function isSecretKey(key: string): boolean {
  const words = wordsOf(key).join(" ");
  return SECRET.test(words) && !HARMLESS.test(words);
}

/** A flag, a blank or a mask such as `****` gives nothing away. */
function holdsText(value: unknown): boolean {
  if (typeof value === "string") return /[\p{L}\d]/u.test(value) && !/^\W*(redacted|hidden|filtered)\W*$/i.test(value);
  return typeof value === "object" && value !== null && Object.values(value).some(holdsText);
}

function* undeclaredSecrets(sent: unknown, declared: unknown, path: Path): Generator<Path> {
  if (Array.isArray(sent)) {
    for (const [index, item] of sent.entries())
      yield* undeclaredSecrets(item, Array.isArray(declared) ? declared[index] : undefined, [...path, index]);
  } else if (isRecord(sent) && sent !== declared) {
    for (const [key, value] of Object.entries(sent)) {
      const kept = isRecord(declared) ? readKey(declared, key) : undefined;
      if (kept === undefined && isSecretKey(key) && holdsText(value)) yield [...path, key];
      else yield* undeclaredSecrets(value, kept, [...path, key]);
    }
  }
}

export function leaksIn(made: Call): Path[] {
  const { route, status = 0, found } = made;
  const declared = responseFor(route, status);
  if (!declared || found.payload === undefined) return [];
  const paths = [...undeclaredSecrets(found.payload, strip(declared.shape, found.payload), [])];
  // A refusal names the fields that are wrong, or quotes the request: `{ "password": ["Too short"] }`.
  return isServed(made) || route.body.shape.kind === "absent" ? paths : [];
}
