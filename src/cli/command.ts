/** 0 is fine, 1 is findings. Wrong usage and unusable input are thrown, and end as 2. */
export type ExitStatus = 0 | 1;

export interface CommonOptions {
  contract?: string;
  json?: boolean;
}

/** The user asked for something that cannot be done. The message says what to do instead. */
export class UsageError extends Error {
  override name = "UsageError";
}
