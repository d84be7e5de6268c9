// Puts a page's true numbers, cursors and links into its envelope and its headers.
import { scalarFromText } from "../../http/scalar-text.js";
import { isRecord, readKey, writeKey } from "../../model/records.js";
import { admits, type Field, type ObjectShape, type Shape } from "../../model/shape.js";
import { type Fields, isValid } from "../overlay.js";
import { plainSpelling, spellings } from "./names.js";
import { fieldIn, idFieldIn } from "./shapes.js";

/** A way to another page, in each of the forms that a contract may ask for. */
export interface Step {
  number: number;
  cursor: string | undefined;
  url: () => string;
}

export interface PageFacts {
  total: number;
  length: number;
  size: number;
  page: number;
  offset: number;
  pages: number;
  /** Whether there are more in the direction of travel. */
  hasMore: boolean;
  next: Step | undefined;
  previous: Step | undefined;
  first: Step;
  last: Step;
  self: () => string;
  query: Fields;
}

export const envelopeRoleOf = /* @__PURE__ */ spellings({
  total:
    "total totalcount totalitems totalresults totalelements totalrecords totalentries totalsize totalhits totaldocs recordcount",
  count: "count itemcount numberofelements",
  pages: "pages totalpages pagecount numpages pagestotal",
  page: "page pagenumber pagenum pageno pageindex currentpage number",
  size: "perpage pagesize limit size maxresults itemsperpage pagelen",
  offset: "offset skip start startat startindex",
  hasMore: "hasmore more",
  hasNext: "hasnext hasnextpage",
  hasPrevious: "hasprev hasprevious hasprevpage haspreviouspage",
  isLast: "islast islastpage",
  next: "next nextpage nextcursor nextpagetoken nexttoken nextoffset endcursor cursor after continuationtoken nextmarker nexturl nextlink nextpageurl",
  previous:
    "prev previous prevpage previouspage prevcursor previouscursor prevoffset before prevurl previousurl prevpageurl",
  first: "first firstpage firstpageurl",
  last: "last lastpage lastpageurl",
  self: "self",
});

/** What a field may show of a step, the likeliest first. `null` and `undefined` stand for no value. */
function formsOf(key: string, step: Step | undefined, facts: PageFacts, shape: Shape): unknown[] {
  if (!step) return [null, undefined, "", 0];
  const name = plainSpelling(key);
  if (name.endsWith("offset"))
    return [facts.offset + (step === facts.next ? facts.length : -Math.min(facts.size, facts.offset))];
  if (/(url|link)$/.test(name)) return [step.url()];
  if (/(cursor|token|marker|after|before)$/.test(name)) return [step.cursor, step.number];
  if (name.endsWith("page")) return [step.cursor ?? step.number, step.number, step.url()];
  return admits(shape, "string") ? [step.cursor, step.url(), step.number] : [step.cursor, step.number];
}

function candidatesFor({ key, shape }: Field, name: string, facts: PageFacts, hasTotal: boolean): unknown[] {
  const role = envelopeRoleOf(name);
  const isFlag = admits(shape, "boolean");
  switch (role) {
    case undefined:
      return readKey(facts.query, key) === undefined ? [] : [readKey(facts.query, key)];
    case "count":
      return [hasTotal ? facts.length : facts.total];
    case "hasNext":
      return [!!facts.next];
    case "hasPrevious":
      return [!!facts.previous];
    case "isLast":
      return [!facts.next];
    case "first":
      return isFlag ? [!facts.previous] : formsOf(name, facts.first, facts, shape);
    case "last":
      return isFlag ? [!facts.next] : formsOf(name, facts.last, facts, shape);
    case "next":
    case "previous":
      return isFlag ? [!!facts[role]] : formsOf(name, facts[role], facts, shape);
    case "self":
      return [facts.self()];
    default:
      return [facts[role]];
  }
}

/** The first candidate that the field can hold. */
function fitting(
  { shape, optional }: Field,
  candidates: unknown[],
  mayBeAbsent: boolean,
): { value: unknown } | undefined {
  for (const candidate of candidates) {
    if (candidate === undefined) {
      if (optional && mayBeAbsent) return { value: undefined };
      continue;
    }
    const value =
      isValid(shape, candidate) || typeof candidate === "object" ? candidate : scalarFromText(shape, `${candidate}`);
    if (value !== undefined && isValid(shape, value)) return { value };
  }
  return undefined;
}

function keysWithin(value: unknown): string[] {
  return isRecord(value) ? Object.entries(value).flatMap(([key, inner]) => [key, ...keysWithin(inner)]) : [];
}

/** A copy of an envelope with its counts put right. Arrays and records inside it are left alone. */
export function withCounts(
  shape: Shape,
  envelope: unknown,
  facts: PageFacts,
  hasTotal = keysWithin(envelope).some((key) => envelopeRoleOf(key) === "total"),
): unknown {
  if (!isRecord(envelope)) return envelope;
  const counted: Fields = {};
  for (const [key, generated] of Object.entries(envelope)) {
    const field = fieldIn(shape, key);
    let value = generated;
    if (field && !Array.isArray(generated)) {
      const candidates = candidatesFor(field, key, facts, hasTotal);
      const found = fitting(field, candidates, candidates[0] === null);
      if (found) value = found.value;
      else if (!idFieldIn(field.shape)) value = withCounts(field.shape, generated, facts, hasTotal);
    }
    if (value !== undefined) writeKey<unknown>(counted, key, value);
  }
  return counted;
}

function linkHeader({ next, previous, first, last }: PageFacts): string {
  const steps = Object.entries({ prev: previous, next, last, first });
  return steps.flatMap(([relation, step]) => (step ? `<${step.url()}>; rel="${relation}"` : [])).join(", ");
}

/** Values for the declared headers that tell of the page. `undefined` takes a header away. */
export function countedHeaders({ fields }: ObjectShape, facts: PageFacts): Fields {
  const headers: Fields = {};
  for (const field of fields.values()) {
    const name = field.key.replace(/^x-(pagination-|wp-)?/i, "");
    const candidates =
      plainSpelling(name) === "link"
        ? [linkHeader(facts)]
        : envelopeRoleOf(name) && candidatesFor(field, name, facts, false);
    const found =
      candidates &&
      fitting(
        field,
        candidates.filter((value) => value !== null),
        candidates[0] === null,
      );
    if (found) writeKey(headers, field.key, found.value);
  }
  return headers;
}
