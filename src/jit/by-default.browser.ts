/** Takes the place of by-default.ts in the browser build, which holds the generator only if `configure` is imported. */
export function defaultGenerator(): undefined {}
