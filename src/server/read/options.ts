import { checkBlankOption } from "../../http/form/blanks.js";
import { checkWording, type Wording } from "../../walker/reword.js";

/** The options of a handler that say how a request is read. */
export interface ReadOptions extends Wording {
  /** The largest request body, in bytes. Default: 1 MiB, and 10 MiB for a multipart form. */
  maxBodySize?: number | undefined;
  /** With `"clear"`, a blank field of a form or a query is the first of `null`, `""` and `[]` that fits. */
  blank?: "clear" | undefined;
}

export function checkReadOptions(options: ReadOptions): void {
  if (!((options.maxBodySize ?? 0) >= 0)) throw new TypeError("maxBodySize is a number of bytes");
  checkBlankOption(options);
  checkWording(options);
}
