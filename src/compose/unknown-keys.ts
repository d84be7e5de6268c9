/** Whether the compiler can't list an object's keys, as with `any`, `object` or an index signature. */
export type HasUnknownKeys<Source> = string extends keyof Source
  ? true
  : [keyof Source] extends [never]
    ? // Of the types without keys, only that of the literal `{}` admits a string and not `null`.
      [string, null] extends [Source, Source]
      ? true
      : string extends Source
        ? false
        : true
    : false;
