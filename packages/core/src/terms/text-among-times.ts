import { cast } from "../plan/build.ts";
import type { Scalar } from "../plan/scalar.ts";
import { isTime } from "../plan/types.ts";

/** The engine reads these as the exact type beside them: a day as a date, and nanoseconds without rounding. */
const DAY = /^\d{4}-\d\d-\d\d$/;
const NANOSECONDS = /:\d\d\.\d{7,}Z?$/;

/** Reads any text among times as a time. Left to the engine, it would lose its offset, or its time of day. */
export function withTimesRead<Values extends readonly Scalar[]>(values: Values): Values {
  if (!values.some(({ type }) => isTime(type))) return values;
  return values.map((value) => {
    const text = value.kind === "literal" ? String(value.value) : "";
    const isExact =
      DAY.test(text) || (NANOSECONDS.test(text) && values.every(({ type }) => type.kind !== "date"));
    return value.type.kind === "text" && !isExact ? cast(value, "timestamp") : value;
  }) as readonly Scalar[] as Values;
}
