import { PintailError, show } from "@pintail/base";
import { aggregate, over } from "../plan/build.ts";
import type { Frame } from "../plan/frame.ts";
import type { Computed } from "../plan/rel.ts";
import { type Aggregate, newRef, type Ref, type Scalar } from "../plan/scalar.ts";
import type { Binder } from "../plan/session.ts";

/** An expression before its columns are known. */
export type Term = (scope: Scope) => Scalar | Promise<Scalar>;

/** Where an expression is evaluated: on each row, or once for each group. */
export interface Scope {
  readonly binder: Binder;
  /** The rows that the expression reads. */
  readonly table: Frame;
  /** The scope of an aggregate's argument. */
  readonly rows: RowScope;
  column(name: string): Scalar;
  /** The value of an aggregate, or of a user's SQL, which may hold one. */
  reduce(value: Scalar): Scalar;
  /** A column of `table` that is the same in every row. */
  constant(ref: Ref): Scalar;
}

/** In `mutate` and `filter`. Aggregates become windows over the groups. */
export class RowScope implements Scope {
  readonly binder: Binder;
  readonly table: Frame;
  readonly rows: RowScope = this;
  /** Columns made earlier in the same call. The table's own win, so `{ a: c.b, b: c.a }` swaps. */
  readonly made = new Map<string, Scalar>();

  constructor(table: Frame, binder: Binder) {
    this.table = table;
    this.binder = binder;
  }

  column(name: string): Scalar {
    return (this.table.has(name) ? undefined : this.made.get(name)) ?? this.table.column(name);
  }

  reduce(value: Scalar): Scalar {
    const isAggregate = value.kind === "aggregate" && !value.over;
    return this.table.compute("value", isAggregate ? over(value, this.table.groupKeys) : value);
  }

  constant(ref: Ref): Scalar {
    return ref;
  }
}

/** In `summarise`. Aggregates are gathered, and the rest of each expression is computed from them afterwards. */
export class GroupScope implements Scope {
  readonly binder: Binder;
  readonly table: Frame;
  readonly rows: RowScope;
  readonly aggregates: Computed[] = [];
  readonly made = new Map<string, Scalar>();

  constructor(table: Frame, binder: Binder) {
    this.table = table;
    this.binder = binder;
    this.rows = new RowScope(table, binder);
  }

  column(name: string): Scalar {
    if (this.table.groups.includes(name)) return this.table.column(name);
    const made = this.made.get(name);
    if (made) return made;
    this.table.column(name);
    throw new PintailError("INVALID_EXPRESSION", `Column ${show(name)} has many values in each group.`, {
      hint: `Aggregate it, as in c(${show(name)}).first() or .sum(), or add it to groupBy().`,
      value: name,
    });
  }

  reduce(value: Scalar): Scalar {
    if ((value as Aggregate).over) {
      throw new PintailError(
        "INVALID_EXPRESSION",
        "A window function gives a value for each row, not each group.",
        {
          hint: "Use it in mutate(), or aggregate its result.",
        },
      );
    }
    const ref = newRef("value", value.type);
    this.aggregates.push({ ref, value });
    return ref;
  }

  constant(ref: Ref): Scalar {
    return this.reduce(aggregate("anyValue", [ref]));
  }
}

/** In a join's test, whose columns come from either of two tables. */
export class PairScope extends RowScope {
  readonly sides: readonly [Frame, Frame];

  constructor(pairs: Frame, sides: readonly [Frame, Frame], binder: Binder) {
    super(pairs, binder);
    this.sides = sides;
  }
}

/** After `rolling`, where each aggregate is taken over a row and those just before it. */
export function rollingScope(scope: Scope, rows: number): Scope {
  const { binder, table } = scope;
  return {
    binder,
    table,
    rows: scope.rows,
    column: (name) => scope.column(name),
    constant: (ref) => scope.constant(ref),
    reduce: (value) =>
      scope.reduce(over({ ...(value as Aggregate), order: table.order }, table.groupKeys, rows - 1)),
  };
}
