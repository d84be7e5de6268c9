import type { Part } from "../parse/target.js";

/** A route key or a serializer's name. */
export type TargetOf<Contract> = string & (Contract | unknown);
export type TargetStatus<Contract, Target> = number & (Contract | Target | unknown);
export type ValueOf<Contract, Target, Which extends Part, Status> = Contract | Target | Which | Status | unknown;
