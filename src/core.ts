export { checkContract } from "./check/check-contract.js";
export { defineContract } from "./define/define-contract.js";
export { ContractError, type ContractIssue } from "./model/contract-error.js";
export type { Contract, RouteOf, SerializerOf } from "./types/contract.js";
export type { ContractTypeError } from "./types/error.js";
export type { BodyOf, CookiesOf, HeadersOf, ParamsOf, QueryOf } from "./types/request.js";
export type { PayloadOf, ResponseOf } from "./types/response.js";
export { type Issue, ValidationError, type ValidationResult } from "./validate/issue.js";
export { is, parse, type ValidateOptions, validate } from "./validate/validate.js";
