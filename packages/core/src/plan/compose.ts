// Constructors for relational nodes, shared by verbs and optimiser rules.
import { allOf, fn, type Input, rowNumberOver, scalar } from "./build.ts";
import { withMeaning } from "./meaning.ts";
import type { Computed, JoinKind, Rel, Scan } from "./rel.ts";
import { meaningOf, newRef, type Ref, type Scalar, substitute } from "./scalar.ts";
import type { SourceTable } from "./source.ts";

export function computed(hint: string, input: Input): Computed {
  const value = scalar(input);
  return { ref: withMeaning(newRef(hint, value.type), meaningOf(value)), value };
}

export function scan(table: SourceTable): Scan {
  const columns = table.columns.map(({ name, sql, type, meaning }) =>
    computed(name, withMeaning<Scalar>({ kind: "stored", sql, type }, meaning)),
  );
  return { kind: "scan", table, columns, position: newRef("row", { kind: "integer" }) };
}

export function positionValue({ table }: Scan): Scalar {
  return table.position
    ? { kind: "stored", sql: table.position, type: { kind: "integer" } }
    : rowNumberOver([]);
}

/** A relation under construction. Each method adds a node on top, and returns any columns that it made. */
export class Flow {
  node: Rel;

  constructor(node: Rel = { kind: "unit" }) {
    this.node = node;
  }

  compute<T extends Scalar>(hint: string, value: T): Ref & Pick<T, "type">;
  compute(hint: string, value: Input): Ref;
  compute(hint: string, input: Input): Ref {
    const value = scalar(input);
    if (value.kind === "ref") return value;
    if (value.kind === "call" && value.fn === "let" && value.args[1]?.kind === "lambda") {
      // Outside any condition, a column names a value more cheaply than a lambda does.
      const [named, { params, args }] = [this.compute("value", value.args[0] as Scalar), value.args[1]];
      const body = substitute(args[0], (ref) =>
        ref.id === params[0]?.id ? { ...named, type: ref.type } : undefined,
      );
      return this.compute(hint, withMeaning({ ...body, type: value.type }, meaningOf(value)));
    }
    const column = computed(hint, value);
    this.node = { kind: "extend", input: this.node, column };
    return column.ref;
  }

  /** Adds a column under an id that has been promised already. */
  define(ref: Ref, value: Scalar): void {
    this.node = { kind: "extend", input: this.node, column: { ref, value } };
  }

  where(test: Scalar): this {
    this.node = { kind: "filter", input: this.node, test };
    return this;
  }

  /** One row per item of the list; none for an empty or null list. */
  unnest(values: Scalar): { item: Ref; index: Ref } {
    const index = newRef("index", { kind: "integer" });
    return { item: this.addUnnest(values, index), index };
  }

  /**
   * Keeps the only item of each list, and drops the rows without one. Unlike a filter on a computed column,
   * which the engine moves below the computation by repeating it, this computes the value once.
   */
  unwrap(values: Scalar): Ref {
    return this.addUnnest(values, null);
  }

  join(how: JoinKind, right: Rel, on: Scalar = scalar(true)): this {
    this.node = { kind: "join", how, left: this.node, right, on };
    return this;
  }

  /** One row per distinct key. Only the keys and the returned columns remain. */
  group<Name extends string>(
    keys: readonly Ref[],
    values: Readonly<Record<Name, Scalar>>,
  ): Record<Name, Ref> {
    const entries = Object.entries<Scalar>(values).map(
      ([name, value]) => [name, computed(name, value)] as const,
    );
    const columns = entries.map(([, column]) => column);
    this.node = { kind: "aggregate", input: this.node, keys, columns };
    return Object.fromEntries(entries.map(([name, { ref }]) => [name, ref])) as Record<Name, Ref>;
  }

  /** Keeps only these columns, under new ids, so that the relation can be joined to one that it came from. */
  renew(refs: readonly Ref[]): <T extends Ref>(old: T) => T {
    const columns = new Map(refs.map((ref) => [ref.id, computed(ref.hint, ref)]));
    this.node = { kind: "project", input: this.node, columns: [...columns.values()] };
    return (old) => ({ ...old, id: (columns.get(old.id) as Computed).ref.id });
  }

  private addUnnest(values: Scalar, index: Ref | null): Ref {
    const list = this.compute("list", values);
    const item = newRef("item", fn.item(list).type);
    this.node = { kind: "unnest", input: this.node, list, item, index };
    return item;
  }
}

/** A test that the keys are equal, with null equal to null. */
export function sameKeys(left: readonly Ref[], right: readonly Ref[]): Scalar {
  return allOf(left.map((key, i) => fn.same(key, right[i] as Ref)));
}

/** As `sameKeys`, for an as-of join, in which the engine matches no null. Inside a list, it is a value like any other. */
export function sameAsofKeys(left: readonly Ref[], right: readonly Ref[]): Scalar[] {
  return left.map((key, i) => fn.eq(fn.list(key), fn.list(right[i] as Ref)));
}
