import { showList } from "@pintail/base";
import {
  addVerb,
  byRow,
  chainOf,
  knownColumns,
  type Operation,
  type OperationName,
  type Other,
  PLAN,
  type Plan,
  ShapeMethods,
  type Step,
  verbs,
} from "@pintail/core";
import { otherTable } from "../files/from.ts";
import { type Bundle, tableBundle } from "./notebook.ts";
import type { Formula } from "./row-types.ts";
import type { Table } from "./table.ts";

/** What every family of methods builds on. The families extend one another, and end in `Table`. */
export abstract class TableBase<Row, Keys> extends ShapeMethods<{
  result: Table<Row, Keys>;
  varying: Formula<Row>;
}> {
  /** Only for the compiler: it holds no value. */
  declare readonly rowType?: Row;
  /** @internal */
  readonly [PLAN]: Plan;

  /** @internal */
  constructor(plan: Plan) {
    super();
    this[PLAN] = plan;
    Object.freeze(this);
  }

  /** @internal Row types exist only for the compiler, so each method's signature is what states the new one. */
  protected abstract over(plan: Plan): never;

  /** @internal */
  protected chain(verb: string, prepare: () => Step): never {
    return this.over(addVerb(this[PLAN], verb, prepare));
  }

  /** @internal */
  protected rowWise(verb: OperationName, prepare: () => Operation): never {
    return this.chain(verb, () => verbs.rowWise(verb, prepare()));
  }

  /** @internal */
  protected measure(verb: OperationName, options: unknown, prepare: (options: unknown) => Operation): never {
    return this.chain(verb, () => verbs.measure(verb, options, prepare));
  }

  /** @internal */
  protected byRow(value: unknown): unknown {
    return byRow(value);
  }

  /** @internal */
  protected other(y: unknown): Other {
    return otherTable(this[PLAN].session, y);
  }

  /** @internal Deno's Jupyter kernel calls this on a cell's last value. */
  [Symbol.for("Jupyter.display")](): Promise<Bundle> {
    return tableBundle(this[PLAN]);
  }

  /** @internal `console.log` shows the chain, and runs nothing. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    const [source, ...rest] = chainOf(this[PLAN]);
    const steps = rest.filter(({ verb }) => verb !== source?.verb).map(({ verb }) => `.${verb}()`);
    const names = knownColumns.get(this[PLAN])?.map(({ name }) => name);
    const columns = names ? `\n  Columns: ${showList(names, 40)}` : "";
    return `Table: ${source && "source" in source ? source.source.label : ""}${steps.join("")}${columns}`;
  }
}
