/** The options of a handler that say how a request is read. */
export interface ReadOptions {
  /** The largest request body, in bytes. Default: 1 MiB, and 10 MiB for a multipart form. */
  maxBodySize?: number | undefined;
  /** With `"clear"`, a blank in an optional field of a form is `null` where that fits, else `""` where that fits. */
  blank?: "clear" | undefined;
}
