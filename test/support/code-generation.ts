/** False under `--disallow-code-generation-from-strings`, where tests that need Ajv, Express or the generator skip. */
export const canGenerateCode = (() => {
  try {
    return new Function("return true")();
  } catch {
    return false;
  }
})();
