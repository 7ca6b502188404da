// Candidates come from a hash join on cells of space and time, so the work grows with the matches alone.
import {
  check,
  checkDuration,
  checkOptions,
  invalidArgument,
  isPlainObject,
  PintailError,
} from "@pintail/base";
import { ECCENTRICITY_SQUARED, EQUATORIAL_RADIUS, RADIANS } from "@pintail/geometry";
import { checkTolerance, lengthIn, onEllipsoid } from "../crs/units.ts";
import { mismatch, number, withoutNaN } from "../expr/values.ts";
import { onlyFor } from "../operations/operation.ts";
import { bindMeeting, type Other } from "../operations/other.ts";
import { inclusiveReach } from "../operations/predicates.ts";
import { POINTS_HINT } from "../operations/properties.ts";
import { aggregate, allOf, cast, fail, fn, over, when } from "../plan/build.ts";
import type { Frame } from "../plan/frame.ts";
import { ascending, type Ref, type Scalar } from "../plan/scalar.ts";
import type { Binder, Step } from "../plan/session.ts";
import { isTime } from "../plan/types.ts";
import { RowScope } from "../terms/scope.ts";
import { requireDistinctNames } from "./columns.ts";

/** Cells are this many reaches wide, so that a search meets one or two along each axis. */
const CELL_REACHES = 3;
/** Up to this many metres, a chord gives the distance over the surface to within a tenth of a millimetre. */
const SHORT = 20_000;
/** Distances that differ by less than this share, or this much, are tied. */
const TIE = 1e-7;

interface Events {
  readonly x: Ref;
  readonly y: Ref;
  /** The place in space, in metres through the Earth or in the plane. */
  readonly axes: readonly Ref[];
  readonly time: Ref;
  readonly micros: Ref;
}

function eventsOf(table: Frame, name: string, geodesic: boolean, binder: Binder): Events {
  const column = table.column(name);
  if (!isTime(column.type) && !/^(text|null)$/.test(column.type.kind))
    throw mismatch(column, "dates or timestamps", 'Convert it with cast("timestamp").');
  const time = table.compute("time", cast(column, "timestamp"));
  const ordinate = (value: Scalar): Ref =>
    table.compute(
      "ordinate",
      onlyFor(["Point"], table.shape, new RowScope(table, binder), value, POINTS_HINT),
    );
  const [x, y] = [ordinate(fn.x(table.shape)), ordinate(fn.y(table.shape))];
  table.where(fn.and(fn.isFinite(fn.add(x, y)), fn.isFinite(time)));
  const micros = table.compute("micros", fn.epochMicroseconds(time));
  if (!geodesic) return { x, y, axes: [x, y], time, micros };
  const beyond = new PintailError("INVALID_DATA", "A latitude is beyond the pole, at", {
    hint: "Check that longitude and latitude are not swapped.",
    verb: binder.verb,
  });
  const sin = table.compute("sin", when(fn.gt(fn.abs(y), 90), fail(beyond, y), fn.sin(fn.mul(y, RADIANS))));
  const radius = table.compute(
    "radius",
    fn.div(EQUATORIAL_RADIUS, fn.sqrt(fn.sub(1, fn.mul(ECCENTRICITY_SQUARED, fn.mul(sin, sin))))),
  );
  const parallel = table.compute("parallel", fn.mul(radius, fn.cos(fn.mul(y, RADIANS))));
  const turn = fn.mul(x, RADIANS);
  const axes = [
    fn.mul(parallel, fn.cos(turn)),
    fn.mul(parallel, fn.sin(turn)),
    fn.mul(fn.mul(radius, 1 - ECCENTRICITY_SQUARED), sin),
  ];
  return { x, y, axes: axes.map((axis) => table.compute("axis", axis)), time, micros };
}

/** Joins each row of `pairs` to the rows of `y` in the cells that its reach meets. */
function joinNeighbours(pairs: Frame, y: Frame, a: Events, b: Events, reach: number, micros: number): void {
  const dimensions = [
    ...a.axes.map((axis, i) => [axis, b.axes[i] as Ref, 1.001 * reach + 1e-6] as const),
    [a.micros, b.micros, micros + 1] as const,
  ];
  const tests = dimensions.map(([ours, theirs, radius]) => {
    const cell = (value: Scalar): Scalar => cast(fn.floor(fn.div(value, CELL_REACHES * radius)), "integer");
    const { item } = pairs.unnest(
      fn.range(cell(fn.sub(ours, radius)), fn.add(cell(fn.add(ours, radius)), 1)),
    );
    return fn.eq(item, y.compute("cell", cell(theirs)));
  });
  pairs.join("inner", y.node, allOf(tests));
}

function distanceOf(pairs: Frame, a: Events, b: Events, reach: number, geodesic: boolean): Ref {
  const squares = a.axes.map((axis, i) => fn.sub(axis, b.axes[i] as Ref)).map((step) => fn.mul(step, step));
  const chord = pairs.compute("chord", fn.sqrt(fn.add(...squares)));
  // Wrapped, so that the engine keeps it as a filter on the hash join.
  pairs.where(fn.coalesce(fn.lte(chord, inclusiveReach({ reach, geodesic })), false));
  if (!geodesic) return chord;
  const arc = fn.mul(chord, fn.add(1, fn.div(fn.mul(chord, chord), 24 * EQUATORIAL_RADIUS ** 2)));
  const isSure = fn.lt(chord, Math.min(SHORT, reach * (1 - 1e-6) - 1e-6));
  const distance = pairs.compute("distance", when(isSure, arc, fn.pointDistance(a.x, a.y, b.x, b.y)));
  pairs.where(fn.coalesce(fn.lte(distance, inclusiveReach({ reach, geodesic })), false));
  return distance;
}

function checkTime(value: unknown, name: string): { x: string; y: string } {
  if (!isPlainObject(value)) return { x: check.columnName(value, name), y: value as string };
  const { x, y } = checkOptions(value, { x: check.columnName, y: check.columnName });
  return { x: check.columnName(x, "time.x"), y: check.columnName(y, "time.y") };
}

const checks = {
  time: checkTime,
  values: check.columnNames,
  maxDistance: checkTolerance,
  maxTime: checkDuration,
  method: check.oneOf("nearestTime", "nearestDistance", "average"),
  per: check.columnNames,
  how: check.oneOf("inner", "left"),
};

export function matchSpaceTime(other: Other, options: unknown): Step {
  const {
    time,
    values = [],
    per = [],
    method = "nearestTime",
    how = "inner",
    ...limits
  } = checkOptions(options, checks);
  const { maxDistance = { amount: 2000, inMetres: true }, maxTime = 6 * 3600 } = limits;
  if (!time)
    throw invalidArgument(
      "No time column is named.",
      'Give { time: "name" }, or { time: { x, y } } if the names differ.',
    );
  const made = [
    ...per,
    "n",
    ...values.flatMap((name) => [name, `${name}_sd`]),
    "distance",
    "time_diff",
    "time_min",
    "time_max",
  ];
  requireDistinctNames(made, "Rename the column in the second table first.");
  return async (x, binder) => {
    const y = await bindMeeting(other, x.shape, binder);
    const { crs } = x.shape.type;
    const [geodesic, reach, micros, row] = [
      onEllipsoid(crs),
      lengthIn(maxDistance, crs),
      Math.round(maxTime * 1e6),
      x.rowId(),
    ];
    const pairs = x.copy();
    const [a, b] = [eventsOf(pairs, time.x, geodesic, binder), eventsOf(y, time.y, geodesic, binder)];
    const measured = values.map((name) => y.compute(name, withoutNaN(cast(number(y.column(name)), "float"))));
    joinNeighbours(pairs, y, a, b, reach, micros);
    const gap = pairs.compute("gap", fn.abs(fn.sub(a.micros, b.micros)));
    pairs.where(fn.coalesce(fn.lte(gap, micros), false));
    const distance = distanceOf(pairs, a, b, reach, geodesic);
    const keys = [row, ...per.map((name) => y.column(name))];
    if (method !== "average") {
      const rank = method === "nearestTime" ? gap : distance;
      const least = pairs.compute("least", over(aggregate("min", [rank]), keys));
      pairs.where(fn.lte(rank, method === "nearestTime" ? least : fn.add(least, TIE)));
    }
    const summaries = [
      aggregate("countRows"),
      ...measured.flatMap((value) => [
        aggregate("mean", [value]),
        when(fn.eq(aggregate("count", [value]), 1), 0, aggregate("sd", [value])),
      ]),
      aggregate("mean", [distance]),
      fn.div(aggregate("mean", [gap]), 1e6),
      aggregate("min", [b.time]),
      aggregate("max", [b.time]),
    ];
    const columns = [
      ...keys.slice(1),
      ...Object.values(pairs.group(keys, { ...(summaries as unknown as Record<string, Scalar>) })),
    ];
    const renamed = pairs.renew([row, ...columns]);
    x.join(how, pairs.node, fn.eq(row, renamed(row)));
    if (per.length > 0) x.multiplied(keys.slice(1).map((key) => ascending(renamed(key))));
    x.setMany(
      made.map((name, i) => [
        name,
        name === "n" ? fn.coalesce(renamed(columns[i] as Ref), 0) : renamed(columns[i] as Ref),
      ]),
    );
  };
}
