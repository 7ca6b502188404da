import { PintailError, show, unknownColumn } from "@pintail/base";
import { type Input, rowNumberOver, scalar } from "./build.ts";
import { Flow, scan } from "./compose.ts";
import type { Computed, JoinKind, Rel } from "./rel.ts";
import { ascending, isShape, type Ref, type Scalar, type ShapeRef, type SortKey } from "./scalar.ts";
import type { SourceTable } from "./source.ts";
import { typeWord } from "./types.ts";

export interface Field {
  readonly name: string;
  readonly ref: Ref;
}

/**
 * A table as a verb sees it: a relation with named columns, an active geometry, groups and an order.
 * Each verb is handed its own copy to build on. Columns that lose their name stay reachable by their `Ref`.
 */
export class Frame extends Flow {
  fields: readonly Field[] = [];
  /** The name of the active geometry column. */
  geometry: string | null = null;
  groups: readonly string[] = [];
  /** What the rows would have to be sorted by. Nothing is sorted until a result or a limit needs it. */
  order: readonly SortKey[] = [];
  /** The user has waived the order. */
  isUnordered = false;
  /** A column that differs in every row, if there is one already. */
  private identity: Ref | null = null;

  static of(table: SourceTable): Frame {
    const node = scan(table);
    const frame = new Frame(node);
    frame.fields = node.columns.map(({ ref }) => ({ name: ref.hint, ref }));
    frame.geometry = table.geometry;
    frame.order = [ascending(node.position)];
    frame.identity = node.position;
    return table.isLeftOut ? frame.where(scalar(false)) : frame;
  }

  copy(): Frame {
    return Object.assign(new Frame(), this);
  }

  /** A copy whose columns have new ids, for the other side of a join. `also` are hidden columns to keep. */
  twin(also: readonly Ref[] = []): { frame: Frame; renamed: <T extends Ref>(old: T) => T } {
    const frame = this.copy();
    const kept = [...this.fields, ...this.order].map(({ ref }) => ref);
    const renamed = frame.renew([...kept, ...also, ...(this.identity ? [this.identity] : [])]);
    frame.fields = this.fields.map(({ name, ref }) => ({ name, ref: renamed(ref) }));
    frame.order = this.order.map(({ ref, descending }) => ({ ref: renamed(ref), descending }));
    frame.identity = this.identity && renamed(this.identity);
    return { frame, renamed };
  }

  get names(): string[] {
    return this.fields.map(({ name }) => name);
  }

  /** The columns other than the active geometry. */
  get attributes(): Field[] {
    return this.fields.filter(({ name }) => name !== this.geometry);
  }

  get groupKeys(): Ref[] {
    return this.groups.map((name) => this.column(name));
  }

  has(name: string): boolean {
    return this.fields.some((field) => field.name === name);
  }

  column(name: string): Ref {
    const found = this.fields.find((field) => field.name === name);
    if (!found) throw unknownColumn(name, this.names);
    return found.ref;
  }

  /** The active geometry. */
  get shape(): ShapeRef {
    return this.column(this.requireGeometry()) as ShapeRef;
  }

  requireGeometry(): string {
    if (this.geometry !== null) return this.geometry;
    throw new PintailError("NO_GEOMETRY", "The table has no geometry.", {
      hint: "Make points with asPoints([x, y]), or choose a geometry column with setGeometry(name).",
    });
  }

  /** Adds a column, or replaces the one of exactly this name. Geometry that was last stays last. */
  set(name: string, value: Input): void {
    const field = { name, ref: this.compute(name, value) };
    const last = this.fields.at(-1);
    if (this.has(name)) this.fields = this.fields.map((old) => (old.name === name ? field : old));
    else if (last && last.name === this.geometry) this.fields = [...this.fields.slice(0, -1), field, last];
    else this.fields = [...this.fields, field];
    if (name === this.geometry && !isShape(field.ref)) this.geometry = null;
  }

  /** As `set` for each, with values that were all worked out before any of them was set. */
  setMany(columns: readonly (readonly [string, Input])[]): void {
    for (const [name, value] of columns) this.set(name, value);
  }

  /** Replaces the active geometry, or adds one. */
  setShape(value: Scalar): void {
    const name = this.geometry ?? "geometry";
    this.set(name, value);
    this.activate(name);
  }

  activate(name: string): void {
    const { type } = this.column(name);
    if (type.kind !== "geometry") {
      throw new PintailError("TYPE_MISMATCH", `Column ${show(name)} holds ${typeWord(type)}, not geometry.`, {
        hint: "Make geometry from it in mutate(), with st.fromText(), st.fromWkb() or st.fromGeoJSON().",
        value: name,
      });
    }
    this.geometry = name;
  }

  /** Keeps the columns that pass, and forgets a geometry or a group that has gone. */
  keep(test: (field: Field) => boolean): void {
    this.fields = this.fields.filter(test);
    if (this.geometry !== null && !this.has(this.geometry)) this.geometry = null;
    this.groups = this.groups.filter((name) => this.has(name));
  }

  /** Each row's place in the order, from 0. */
  position(partition: readonly Ref[] = []): Ref {
    const { identity, order } = this;
    let source = this.node;
    while (source.kind === "extend" || source.kind === "project") source = source.input;
    const isAsStored = source.kind === "scan" && source.table.isNumbered && identity !== null;
    // Counting rows would hold the whole chain to one core.
    if (isAsStored && partition.length === 0 && order.length === 1 && order[0]?.ref.id === identity?.id)
      return identity;
    return this.compute("position", rowNumberOver(order, partition));
  }

  /** An integer that differs in every row. It is cheaper than `position`, and need not follow the order. */
  rowId(): Ref {
    this.identity ??= this.compute("id", {
      ...rowNumberOver([]),
      identifiedBy: this.order.map(({ ref }) => ref),
    });
    return this.identity;
  }

  /** Rows have been repeated, and the copies of each follow `keys`. */
  multiplied(keys: readonly SortKey[]): void {
    this.identity = null;
    this.order = this.isUnordered ? [] : [...this.order, ...keys];
  }

  /** The rows are new ones, in the order of `keys`. */
  reorder(keys: readonly SortKey[]): void {
    this.identity = null;
    this.order = keys;
    this.isUnordered = false;
  }

  override unnest(values: Scalar): { item: Ref; index: Ref } {
    const made = super.unnest(values);
    this.multiplied([ascending(made.index)]);
    return made;
  }

  /** Joins rows that may each match several times. The result is in this order, then the other's. */
  joinMany(
    how: JoinKind,
    other: { readonly node: Rel; readonly order: readonly SortKey[] },
    on?: Scalar,
  ): void {
    this.join(how, other.node, on).multiplied(other.order);
  }

  /** One row per value of the named columns, sorted by them. They are the only named columns left. */
  foldBy(names: readonly string[], columns: readonly Computed[]): void {
    const keys = names.map((name) => ({ name, ref: this.column(name) }));
    const refs = keys.map(({ ref }) => ref);
    this.node = { kind: "aggregate", input: this.node, keys: refs, columns };
    this.fields = keys;
    this.groups = [];
    if (this.geometry !== null && !this.has(this.geometry)) this.geometry = null;
    this.reorder(refs.map(ascending));
  }

  limit(offset: number, count: number | null): void {
    this.node = { kind: "limit", input: this.node, order: this.order, offset, count };
  }
}
