import type { RouteOf } from "../../types/contract.js";
import type { BasicCredential, Credential } from "./credential.js";

/**
 * What an `authenticate` function gets after the credential.
 *
 * @example
 * const authenticate = { token: (token: string, { scopes }: AuthInfo) => findUser(token, scopes) };
 */
export interface AuthInfo<Context = unknown> {
  readonly request: Request;
  /** Those that the route asks of this scheme. It is for the function to check them. */
  scopes: readonly string[];
  context: Context;
}

type SharedSecurityOf<Contract> = Contract extends { config: { security: infer Security } } ? Security : [];

type SecurityOf<Contract, Definition> = Definition extends { security: infer Security }
  ? Security
  : SharedSecurityOf<Contract>;

type SchemesIn<Way> = Way extends string ? Way : keyof Way & string;
type WaysIn<Security> = Security extends readonly (infer Way)[] ? Way : never;
type SchemesOf<Contract, Definition> = SchemesIn<WaysIn<SecurityOf<Contract, Definition>>>;

type CredentialOf<Contract, Scheme extends string> = Contract extends {
  config: { security_schemes: Record<Scheme, { type: "http"; scheme: infer Kind extends string }> };
}
  ? Lowercase<Kind> extends "basic"
    ? BasicCredential
    : string
  : string;

/** A method, so that a function for either kind of credential fits. */
interface AnyScheme<Context> {
  check(credential: Credential, info: AuthInfo<Context>): unknown;
}

type ChecksOf<Contract, Schemes extends string, Context> = string extends Schemes | RouteOf<Contract>
  ? Record<string, AnyScheme<Context>["check"]>
  : { [Scheme in Schemes]: (credential: CredentialOf<Contract, Scheme>, info: AuthInfo<Context>) => unknown };

/**
 * A function for each scheme that a route's `security` names. It gives the user, or `null` to refuse the credential.
 *
 * @example
 * const authenticate = { token: (token) => sessions.get(token) ?? null } satisfies Authenticators<typeof contract>;
 */
export type Authenticators<Contract, Context = unknown> = ChecksOf<
  Contract,
  SchemesOf<Contract, Contract[RouteOf<Contract>]>,
  Context
>;

/** Options that are typed as `HandlerOptions<Contract>` have no `authenticate`. */
export type KnownAuth<Auth> = [Auth] extends [never] ? unknown : Auth;

type NoUser = null | undefined | false | 0 | "" | Response;
type UserFrom<Check> = Check extends (...given: never) => infer Result ? Exclude<Awaited<Result>, NoUser> : never;
type AnyUser<Auth> = UserFrom<Auth[keyof Auth]>;

type UserByName<Name, Auth> = string extends Name ? AnyUser<Auth> : UserFrom<Auth[Name & keyof Auth]>;

type UserByWay<Way, Auth> = Way extends unknown
  ? [SchemesIn<Way>] extends [never]
    ? null
    : UserByName<SchemesIn<Way>, Auth>
  : never;

/** A list that may be empty, as a widened one may, promises no user. */
type UserBySecurity<Security, Auth> = Security extends readonly [unknown, ...unknown[]]
  ? UserByWay<Security[number], Auth>
  : AnyUser<Auth> | null;

export type AuthOf<Contract, Definition, Auth> = UserBySecurity<SecurityOf<Contract, Definition>, Auth>;
