import type { Expression } from "../terms/fragment.ts";
/** A constant that can stand beside a column of type `T`. */
export type Constant<T> = unknown extends T
  ? string | number | bigint | boolean | Date | Uint8Array
  : T extends number | bigint
    ? number | bigint
    : T extends Date
      ? Date | string
      : T;

/** Another expression, SQL, or a constant. */
export type Operand<T = unknown> = Expression | Constant<T> | null;

/** `Result`, which may be null if `T` is known to allow null. */
export type Like<T, Result> = unknown extends T ? Result : null extends T ? Result | null : Result;
