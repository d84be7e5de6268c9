export { checkContract } from "./check/check-contract.js";
export { ContractError, type ContractIssue } from "./model/contract-error.js";
export { type Issue, ValidationError, type ValidationResult } from "./validate/issue.js";
export { is, parse, type ValidateOptions, validate } from "./validate/validate.js";
