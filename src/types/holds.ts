// Searches of a value's type. They read values and not shapes, so that they also see into a contract made of types.

type Leaf = string | number | bigint | boolean | Date | Blob | ReadableStream | CallableFunction;

/** The arrays and objects in a union. */
export type Container<Value> = Value extends Leaf ? never : Value extends object ? Value : never;

/** An `unknown` would swallow the rest of a union. */
type Known<Value> = unknown extends Value ? never : Value;

/** The items or the fields of a value. */
export type Inside<Value> = Value extends Leaf
  ? never
  : Value extends readonly unknown[]
    ? { [Index in keyof Value]: Known<Value[Index]> }[number]
    : Value extends object
      ? { [Key in keyof Value]-?: Known<Value[Key]> }[keyof Value]
      : never;

/** Types may recur, so the search ends at this depth. */
type MaxDepth = 12;

/** Whether a value is, or has anywhere in it, one of the `Wanted` type. */
export type Holds<Level, Wanted, Above extends unknown[] = []> = [Level] extends [never]
  ? false
  : [Extract<Level, Wanted>] extends [never]
    ? Above["length"] extends MaxDepth
      ? false
      : Holds<Inside<Level>, Wanted, [...Above, unknown]>
    : true;

export type ItemOrSelf<Value> = Value extends readonly unknown[] ? Inside<Value> : Value;
