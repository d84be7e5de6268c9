import { ContractViolationError } from "../client/errors.js";
import { readDeclaredBody } from "../client/read-body.js";
import type { EventStream } from "../client/stream.js";
import { discard } from "../http/abort.js";
import { variantSent } from "../http/variant-sent.js";
import { encodingOf, isReadByType, isStream } from "../model/media.js";
import { isRecord } from "../model/records.js";
import type { ResponseModel, Route } from "../model/route.js";
import { admits, type Path, type Shape } from "../model/shape.js";
import { headerIssues, typeIssue } from "../server/judge/head.js";
import { validatorOfShape } from "../validator/validator.js";
import { type Issue, issuesUnder } from "../walker/issue.js";

export const MAX_BODY_MEBIBYTES = 64;
const MAX_BODY_BYTES = MAX_BODY_MEBIBYTES * 2 ** 20;
export const EVENTS_CHECKED = 3;
/** How long a stream has for its other events, once the first has come. */
export const EVENT_WAIT_MILLISECONDS = 1000;

/** What an answer held, as against the response that the contract declares for its status. */
export interface Inspection {
  issues: Issue[];
  truncated?: boolean;
  payload?: unknown;
  /** How many were read, if it is a stream. */
  events?: number;
  isTooLarge?: boolean;
}

/** The same response, but its body breaks off at the limit. `size` is how much has come. */
function metered(response: Response): { response: Response; size: number } {
  const meter = { response, size: 0 };
  const counting = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      meter.size += chunk.length;
      if (meter.size > MAX_BODY_BYTES) throw new RangeError("The body is too large");
      controller.enqueue(chunk);
    },
  });
  if (response.body) meter.response = new Response(response.body.pipeThrough(counting), response);
  return meter;
}

/** Reads an answer as the client does. It rejects if the connection breaks, or if `limit` ends any body but a stream. */
export async function inspect(
  route: Route,
  declared: ResponseModel,
  answer: Response,
  { strict, limit }: { strict: boolean; limit: AbortController },
): Promise<Inspection> {
  const found: Inspection = { issues: headerIssues(declared, answer.headers) };
  // Any declared type will do, since a server may choose by the body, which is a mock, and not by `Accept`.
  const content = variantSent(declared, "response", answer.headers.get("content-type"));
  const encoding = encodingOf(content, "response");
  const streams = isStream(content);
  const wrongType = encoding === "none" ? undefined : typeIssue(declared, answer.headers);
  if (encoding === "none" || (streams && wrongType)) {
    discard(answer.body);
    return { issues: [...found.issues, ...(wrongType ? [wrongType] : [])] };
  }
  const check = (path: Path, shape: Shape, value: unknown): void => {
    const result = validatorOfShape(shape, strict ? "reject" : "ignore").validate(value);
    if (result.ok) return;
    found.issues.push(...issuesUnder(path, result.issues));
    found.truncated ||= result.truncated;
  };

  const meter = metered(answer);
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    // Unvalidated, the client would pass an error's body that is not JSON on as text.
    const reading = { route, response: meter.response, validate: !answer.ok, signal: limit.signal };
    const body = await readDeclaredBody(reading, content);
    if (streams) {
      found.events = 0;
      // That is what the client reads these encodings as.
      for await (const event of body as EventStream<unknown>) {
        const path = ["events", found.events];
        if (content.events && isRecord(event))
          check([...path, "data"], content.events.get(`${event.event}`) ?? content.shape, event.data);
        else check(path, content.shape, event);
        if (++found.events === EVENTS_CHECKED) break;
        timer ??= setTimeout(() => limit.abort(), EVENT_WAIT_MILLISECONDS);
      }
    } else {
      found.payload = body;
      if (encoding !== "binary" || isReadByType(content)) check(["payload"], content.shape, body);
    }
  } catch (error) {
    if (error instanceof ContractViolationError)
      found.issues.push(...issuesUnder(streams ? ["events", found.events ?? 0] : ["payload"], error.issues));
    else if (meter.size > MAX_BODY_BYTES) found.isTooLarge = true;
    else if (!streams || !limit.signal.aborted) throw error;
  } finally {
    clearTimeout(timer);
  }
  const isRightlyEmpty = !meter.size && admits(content.shape, "absent");
  if (wrongType && !isRightlyEmpty) found.issues.unshift(wrongType);
  return found;
}
