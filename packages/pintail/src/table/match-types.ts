import type { Duration } from "@pintail/base";
import type { Distance } from "@pintail/core";
import type { Name } from "./row-types.ts";

export interface SpaceTimeOptions<X, Y, Value, Per> {
  /** The column of dates or timestamps, or its name in each table. */
  time: (Name<X> & Name<Y>) | { x: Name<X>; y: Name<Y> };
  /** The columns of `y` to average. */
  values?: Value | readonly Value[];
  /** The farthest that a match may be. @default `"2 km"` */
  maxDistance?: Distance;
  /** The longest before or after that a match may be. @default `"6 h"` */
  maxTime?: Duration;
  /** The nearest in time or in distance, with ties averaged, or the average of all. @default `"nearestTime"` */
  method?: "nearestTime" | "nearestDistance" | "average";
  /** Columns of `y`, such as depth, each of whose values is matched apart and gets a row. */
  per?: Per | readonly Per[];
  /** `"left"` keeps the rows without a match. @default `"inner"` */
  how?: "inner" | "left";
}

export type SpaceTimeMatch<Value extends string> = Record<
  Value | `${Value}_sd` | "distance" | "time_diff",
  number | null
> & {
  n: number;
  time_min: Date | null;
  time_max: Date | null;
};
