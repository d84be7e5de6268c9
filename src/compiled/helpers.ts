// All that a compiled module calls. The compiler finds the name of a function by looking it up here.
export { isDuration, isLooseDateTime, isTime } from "../formats/iso8601.js";
export { layoutCheck } from "../formats/layout.js";
export { isHostname, isIpv4, isIpv6 } from "../formats/network.js";
export { codePointLength, isBase64, isDecimal, isEmail, isName, isUrl } from "../formats/text.js";
export { isDate, isDateTime, isUuid } from "../jit/fast-formats.js";
export { addIssue, describeByPath, enter, hasRoom, type Listing, leave, walkInto } from "../jit/reporting.js";
export { createNumbering, hasDuplicates } from "../model/duplicates.js";
export { misfitOf } from "../model/misfit.js";
export { isMultipleOf } from "../model/multiple.js";
export type { ConcreteShape, Shape } from "../model/shape.js";
export { describeSecret, describeValue } from "../walker/describe.js";
export { type CompiledRoutes, type CompiledSchema, createSchema, type TargetValue } from "./schema.js";
