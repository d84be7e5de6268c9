/** The options of a handler that say how a request is read. */
export interface ReadOptions {
  /** The largest request body, in bytes. Default: 1 MiB, and 10 MiB for a multipart form. */
  maxBodySize?: number | undefined;
}
