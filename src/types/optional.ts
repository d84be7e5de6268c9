/** A quick test that lets most shapes skip `IsOptional`. */
export type MaybeOptional = `${string}:optional${string}` | { $shape: unknown };

/** Whether a shape carries the `optional` decorator. */
export type IsOptional<Shape> = Shape extends `${infer Before}{${string}}${infer After}`
  ? IsOptional<`${Before}${After}`>
  : Shape extends `${string}:optional${string}`
    ? true
    : Shape extends { $shape: infer Inner }
      ? IsOptional<Inner>
      : false;
