import type { Table } from "../grammar/shape/object.js";
import type { Holds } from "./holds.js";

// To the types that read shapes, this is a long form whose `enum` lists every value of a type. So they need no branch
// for it, and a contract without one pays nothing.

/**
 * Any TypeScript type as a shape, in a contract that exists only as a type. Nothing checks or converts its values, so
 * write what travels: a `string` for a date in a response.
 *
 * @example
 * type Api = { "GET:/me": { payload_shape: Typed<{ name: string; roles: string[] }> } };
 */
export interface Typed<Type> {
  readonly "~typed": true;
  readonly $shape: "unknown";
  readonly enum: readonly Type[];
  /** An object in `responses` is read as a response, so this makes it one with itself as the body. */
  readonly payload_shape: Typed<Type>;
}

/** Any `Typed`, which this tests for without working out its type. */
export interface TypedShape {
  readonly "~typed": true;
  readonly enum: readonly unknown[];
}

export type TypeIn<Shape extends TypedShape> = Shape["enum"][number];

/** What `TableOf` gives for `Typed<Type>`. */
export type TypedTable<Type> = unknown extends Type
  ? Table<Record<never, never>, [Typed<Type>]>
  : [Type] extends [object]
    ? [Type] extends [readonly unknown[]]
      ? false
      : Table<
          TypedFields<Type, keyof NamedFields<Type>>,
          string extends keyof Type ? [Typed<Type[string & keyof Type]>] : []
        >
    : false;

type NamedFields<Type> = { [Key in keyof Type as string extends Key ? never : Key]: 0 };

type TypedFields<Type, Keys extends PropertyKey> = {
  [Key in Keys]: [
    Typed<Required<Type>[Key & keyof Type]>,
    Record<never, never> extends Pick<Type, Key & keyof Type> ? true : false,
  ];
};

/** `"file"` if a type is a file or a form with one, and otherwise `never`. */
export type FileIn<Type> = unknown extends Type ? never : Holds<Type, Blob> extends true ? "file" : never;
