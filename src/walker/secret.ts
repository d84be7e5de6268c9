// Messages reach forms, logs and 400s, so what stands under a name like these is never quoted.

const ANYWHERE =
  /passw|passphrase|passcode|pwd|secret|token|credential|authorization|cookie|session|signature|(api|access|private).?key|card.?n|security.?code/i;
/** Too short to look for inside other words, as `auth` is in `author`. */
const WHOLE_WORD = /(^|[^a-z])(pw|pass|pin|otp|totp|cvv|cvc|ssn|sid|auth|jwt|csrf|xsrf|card|iban)s?($|[^a-z])/i;

export function isSecretName(name: string | number | undefined): boolean {
  return typeof name === "string" && (ANYWHERE.test(name) || WHOLE_WORD.test(name.replace(/(?<=[a-z])[A-Z]/g, " $&")));
}
