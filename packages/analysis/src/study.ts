// An analysis reads a few numbers from every row, works on them group by group, and hands its results back to SQL as
// lists, which a kernel looks up by the row's number. So the other columns never leave the engine.

import { PintailError, show } from "@pintail/base";
import {
  type AreaOptions,
  aggregate,
  ascending,
  asNumber,
  type Batch,
  type Binder,
  batchesOf,
  cast,
  centroidOf,
  choose,
  computed,
  Frame,
  fn,
  isRereadable,
  isShape,
  materialise,
  onEllipsoid,
  onlyHas,
  over,
  type Ref,
  type Scalar,
  type Shape,
  type SortKey,
  shapeIn,
  withEdges,
} from "@pintail/core";
import { engineOf } from "@pintail/duckdb";
import { accumulate, type Cloud, keepIndex, loadMetric, type Workers, workersOn } from "@pintail/geometry";
/** The rows of one group that take part, and their numbers. */
export interface Cohort extends Cloud {
  readonly group: number;
  readonly rows: Uint32Array;
  /** The values of the column that was asked for, which are 1 if none was. */
  readonly values: Float64Array;
}

/** What a column's missing values do to their rows. */
type Missing = "leftOut" | "weightless" | "kept";

/** Where a shape is taken to be: its centroid, which for one on both sides of 180° is found on the sphere. */
export function placeOf(table: Frame, geodesic: boolean): [x: Scalar, y: Scalar] {
  const { shape } = table;
  if (onlyHas(shape, "Point")) return [fn.x(shape), fn.y(shape)];
  const isAcross = fn.and(geodesic, fn.gt(fn.sub(fn.xmax(shape), fn.xmin(shape)), 180));
  const centroid = choose(
    [
      [fn.isPoint(shape), shape],
      [isAcross, fn.sphereCentroid(shape)],
    ],
    centroidOf(shape),
  );
  const place = table.compute("place", geodesic ? centroid : centroidOf(shape));
  return [fn.x(place), fn.y(place)];
}

export class Study {
  /** The table, which gives the same rows each time that it is read. */
  readonly table: Frame;
  /** Counts its rows from 0, in order. */
  readonly row: Ref;
  readonly size: number;
  readonly binder: Binder;
  readonly geodesic: boolean;
  readonly workers: Workers;
  /** Each row's group, numbered in the order of their keys. */
  groupOf: Float64Array;
  groupCount = 1;

  private constructor(table: Frame, size: number, binder: Binder, units: AreaOptions) {
    this.table = table;
    this.row = table.position();
    this.size = size;
    this.binder = binder;
    this.geodesic = onEllipsoid(table.shape.type.crs, units);
    this.workers = workersOn(engineOf(binder).pool, binder.options.signal);
    this.groupOf = new Float64Array(size);
  }

  static async of(given: Frame, binder: Binder, units: AreaOptions = {}): Promise<Study> {
    given.requireGeometry();
    binder.requireSupport("analysis", binder.verb);
    const numbered = given.copy();
    numbered.position();
    const table = isRereadable(numbered.node) ? given : await stored(given, binder);
    const { size } = await binder.summary(table.node, { size: aggregate("countRows") });
    const study = new Study(table, size as number, binder, units);
    if (table.groups.length > 0) {
      const rank = over(aggregate("denseRank", [], table.groupKeys.map(ascending)));
      [study.groupOf] = await study.numbers((rows) => [fn.sub(rows.compute("group", rank), 1)] as const);
      study.groupCount = study.groupOf.reduce((count, group) => Math.max(count, group + 1), 0);
    }
    return study;
  }

  /** Some values of a copy of the table, or of rows made from it. */
  batches(
    rows: Frame,
    values: readonly Scalar[],
    whole = false,
    order: readonly SortKey[] = [],
  ): AsyncGenerator<Batch> {
    const frame = new Frame(rows.node);
    frame.order = order;
    frame.setMany(values.map((value, i) => [`c${i}`, isShape(value) ? value : cast(value, "float")]));
    return batchesOf(frame, this.binder, whole);
  }

  /** A list for each value, by row, with NaN for null. */
  async numbers<Values extends readonly Scalar[]>(
    of: (rows: Frame) => Values,
  ): Promise<{ [K in keyof Values]: Float64Array }> {
    const rows = this.table.copy();
    const values = of(rows);
    const lists = values.map(() => new Float64Array(this.size).fill(NaN));
    for await (const batch of this.batches(rows, [this.row, ...values], true)) {
      const places = batch.numbers(0);
      for (const [i, list] of lists.entries()) scatter(batch.numbers(i + 1), places, list);
    }
    return lists as { [K in keyof Values]: Float64Array };
  }

  /** The rows of each group that pass the test. */
  membersOf(test: (row: number) => boolean): Uint32Array[] {
    const [{ groupOf, size }, starts] = [this, new Uint32Array(this.groupCount + 1)];
    for (let row = 0; row < size; row++) if (test(row)) (starts[groupOf[row] as number] as number)++;
    accumulate(starts);
    const rows = new Uint32Array(starts[this.groupCount] as number);
    for (let row = size - 1; row >= 0; row--)
      if (test(row)) rows[--(starts[groupOf[row] as number] as number)] = row;
    return Array.from({ length: this.groupCount }, (_, group) =>
      rows.subarray(starts[group], starts[group + 1]),
    );
  }

  /** Each group that has rows with a place, in turn. `column` is a name, or a value that is made from the rows. */
  async *cohorts(column?: string | Scalar, missing: Missing = "leftOut"): AsyncGenerator<Cohort> {
    const value = typeof column === "string" ? asNumber(this.table.column(column)) : column;
    const [xs, ys, all] = (await this.numbers((rows) => [
      ...placeOf(rows, this.geodesic),
      ...(value ? [value] : []),
    ])) as [Float64Array, Float64Array, Float64Array?];
    const hasPlace = (row: number): boolean => Number.isFinite((xs[row] as number) + (ys[row] as number));
    if (all && typeof column === "string") this.vet(column, all, missing, hasPlace);
    const takesPart =
      all && missing === "leftOut"
        ? (row: number): boolean => hasPlace(row) && !Number.isNaN(all[row])
        : hasPlace;
    const metric = (await loadMetric()).metricOf(this.geodesic);
    for (const [group, rows] of this.membersOf(takesPart).entries()) {
      const [xy, values] = [new Float64Array(2 * rows.length), new Float64Array(rows.length)];
      for (let i = 0; i < rows.length; i++) {
        xy[2 * i] = xs[rows[i] as number] as number;
        xy[2 * i + 1] = ys[rows[i] as number] as number;
        values[i] = all ? (all[rows[i] as number] as number) : 1;
      }
      if (rows.length > 0) yield { group, rows, xy, values, metric };
      await this.workers.pause();
    }
  }

  /** A list of results by row, all missing so far. */
  blank(size = this.size): Float64Array {
    return new Float64Array(size).fill(NaN);
  }

  /** The number by which a kernel finds something, until the result is done. */
  handleOf(index: unknown): number {
    const { handle, release } = keepIndex(index);
    this.binder.defer(release);
    return handle;
  }

  lookUp(list: ArrayLike<number>, key: Scalar = this.row): Scalar {
    return fn.lookUp(this.handleOf(list), key);
  }

  lookUpShape(shapes: ReadonlyMap<number, Uint8Array>, key: Scalar): Shape {
    return shapeIn(withEdges(this.table.shape.type.crs, false), fn.lookUpShape(this.handleOf(shapes), key));
  }

  /** A table with a row for each group, which has only its keys, and the column that numbers the groups. */
  groups(): { frame: Frame; group: Ref } {
    const frame = this.table.copy();
    const first = computed("first", aggregate("min", [this.row]));
    frame.foldBy(frame.groups, [first]);
    return { frame, group: frame.compute("group", fn.coalesce(this.lookUp(this.groupOf, first.ref), 0)) };
  }

  /** Says that a group's rows allow no answer. That is an error for a whole table, and a warning for one group of many. */
  lacks(need: string, hint: string): void {
    if (this.table.groups.length === 0) throw new PintailError("INVALID_DATA", `It needs ${need}.`, { hint });
    this.warn("GROUP_SKIPPED", `has no answer for some groups, since it needs ${need}. ${hint}`);
  }

  warn(code: string, message: string): void {
    this.binder.warnings.add({ code, message: `${this.binder.verb}() ${message}` });
  }

  private vet(
    column: string,
    values: Float64Array,
    missing: Missing,
    hasPlace: (row: number) => boolean,
  ): void {
    const least = missing === "weightless" ? 0 : -Infinity;
    let absent = 0;
    for (let row = 0; row < values.length; row++) {
      const value = values[row] as number;
      if (Number.isNaN(value) && missing === "weightless") values[row] = 0;
      if (!hasPlace(row) || (Number.isFinite(value) && value >= least)) continue;
      if (Number.isNaN(value)) absent++;
      else {
        throw new PintailError(
          "INVALID_DATA",
          `Column ${show(column)} holds ${value} in row ${row}, counting from 0.`,
          {
            hint:
              least === 0
                ? "A weight must be finite, and 0 or more."
                : "Filter out such rows, or make them null.",
            value,
          },
        );
      }
    }
    const fate = missing === "weightless" ? "gave no weight to" : "did not use";
    if (absent > 0)
      this.warn("VALUES_MISSING", `${fate} ${counted(absent, "row")} without a value in ${show(column)}.`);
  }
}

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** Puts each value at its place in a longer list. */
export function scatter(values: ArrayLike<number>, places: ArrayLike<number>, list: Float64Array): void {
  for (let i = 0; i < places.length; i++) list[places[i] as number] = values[i] as number;
}

async function stored(table: Frame, binder: Binder): Promise<Frame> {
  const source = await materialise(table, binder);
  binder.defer(() => engineOf(binder).dropScratch(source.from));
  const frame = Frame.of(source);
  frame.groups = table.groups;
  return frame;
}
