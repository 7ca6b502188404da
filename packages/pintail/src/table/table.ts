import type { Plan, UnknownRow } from "@pintail/core";
import { CuttingAndCleaning } from "./cutting-and-cleaning.ts";

/**
 * A lazy, immutable table. Verbs return a new one at once; only results, which are promises and streams, run it.
 * `Row` is the type of a row and `Keys` are the names of the groups.
 */
export class Table<
  /** @ts-expect-error A table with more columns can stand in for one with fewer, which the compiler cannot prove. */
  out Row = UnknownRow,
  Keys = never,
> extends CuttingAndCleaning<Row, Keys> {
  /** @internal */
  protected over(plan: Plan): never {
    return new Table(plan) as never;
  }
}
