import type { ResultOptions } from "@pintail/base";
import { addVerb, type Plan, results, type verbs } from "@pintail/core";
import type { Table } from "./table.ts";

/** Which rows of one table match which rows of another. It is lazy: nothing runs until a result is asked for. */
export class Relation {
  readonly #layOut: (layout: keyof verbs.RelationSteps) => Plan;
  readonly #toTable: (plan: Plan) => never;

  /** @internal */
  constructor(x: Plan, verb: string, steps: verbs.RelationSteps, toTable: (plan: Plan) => never) {
    this.#layOut = (layout) => addVerb(x, verb, () => steps[layout]);
    this.#toTable = toTable;
  }

  /**
   * For each row of `x`, the positions of its matches in `y`, or their `idY` values.
   * @example
   * await cities.within(countries).toList()
   */
  toList<Id = number>(options?: ResultOptions): Promise<Id[][]> {
    return results.pull(this.#layOut("lists"), "y", options, "toList") as Promise<Id[][]>;
  }

  /**
   * For each row of `x`, a boolean for each row of `y`.
   * @example
   * await cities.within(countries).toMatrix()
   */
  toMatrix(options?: ResultOptions): Promise<boolean[][]> {
    return results.toMatrix(this.#layOut("positions"), options);
  }

  /**
   * A lazy table with a row for each match: `x` and `y` hold positions, or `idX` and `idY` values.
   * @example
   * cities.within(countries, { idX: "name", idY: "name" }).pairs()
   */
  pairs<X = number, Y = X>(): Table<{ x: X; y: Y }> {
    return this.#toTable(this.#layOut("pairs"));
  }
}
