/** Takes the place of hot-writer.ts in the browser build, where the walker prepares every answer. */
export function hotWriterOf(): undefined {}
