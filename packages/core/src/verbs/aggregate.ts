import { check, checkOptions, invalidArgument } from "@pintail/base";
import { callbackTerms } from "../expr/expr.ts";
import { number } from "../expr/values.ts";
import { overlayArea } from "../operations/measures.ts";
import { onlyFor } from "../operations/operation.ts";
import { bindMeeting, type Other } from "../operations/other.ts";
import { chooseMatch, matchChecks } from "../operations/predicates.ts";
import { attach, joinOnShapes } from "../operations/spatial-join.ts";
import { aggregate, cast, fn, when } from "../plan/build.ts";
import { type Ref, type Scalar, substitute } from "../plan/scalar.ts";
import type { Step } from "../plan/session.ts";
import { GroupScope, RowScope } from "../terms/scope.ts";
import { requireDistinctNames } from "./columns.ts";
import { joinOnShared } from "./overlays.ts";

/** A name that no column of a user's can have been given through a file or a verb. */
const ZONE = "\0zone";

export function aggregateBy(other: Other, callback: unknown, options?: unknown): Step {
  const terms = callbackTerms(callback);
  const matchIn = chooseMatch(checkOptions(options, matchChecks));
  return async (x, binder) => {
    const zones = await bindMeeting(other, x.shape, binder);
    const zone = zones.rowId();
    const { order } = x;
    joinOnShapes("inner", x, zones, matchIn(x.shape.type.crs));
    x.order = order;
    x.set(ZONE, zone);
    x.groups = [ZONE];
    const scope = new GroupScope(x, binder);
    for (const [name, term] of terms) scope.made.set(name, await term(scope));
    x.foldBy([ZONE], scope.aggregates);
    const found = attach(
      zones,
      x,
      zone,
      Object.fromEntries(scope.aggregates.map(({ ref }) => [ref.id, ref])),
    );
    const counts = new Set(
      scope.aggregates.flatMap(({ ref, value }) =>
        value.kind === "aggregate" && value.fn === "countRows" ? [ref.id] : [],
      ),
    );
    const ofZone = ({ id }: Ref): Scalar | undefined =>
      found[id] && (counts.has(id) ? fn.coalesce(found[id], 0) : found[id]);
    zones.setMany([...scope.made].map(([name, value]) => [name, substitute(value, ofZone)]));
    return zones;
  };
}

export function interpolateAw(other: Other, options: unknown): Step {
  const {
    extensive = [],
    intensive = [],
    keepAll,
  } = checkOptions(options, {
    extensive: check.columnNames,
    intensive: check.columnNames,
    keepAll: check.boolean,
  });
  const names = [...extensive, ...intensive];
  if (names.length === 0) {
    throw invalidArgument(
      "No column is named.",
      "List counts and totals under extensive, and rates and means under intensive.",
    );
  }
  requireDistinctNames(names, "List each column once, as either extensive or intensive.");
  return async (x, binder) => {
    const to = await bindMeeting(other, x.shape, binder);
    const values = new Map(names.map((name) => [name, cast(number(x.column(name)), "float")]));
    const hint = "Area weights need polygons; summarise points and lines with aggregate().";
    const whole = x.compute(
      "area",
      onlyFor(
        ["Polygon", "MultiPolygon", "GeometryCollection"],
        x.shape,
        new RowScope(x, binder),
        overlayArea(x.shape),
        hint,
      ),
    );
    const target = to.rowId();
    const pairs = to.copy();
    const part = pairs.compute("part", overlayArea(joinOnShared(pairs, x)));
    const columns = names.flatMap((name, i) => {
      const value = values.get(name) as Scalar;
      const weight = extensive.includes(name) ? fn.coalesce(fn.div(part, fn.nullIf(whole, 0)), 0) : part;
      // As in sf, a missing value that has a share in a target makes its result missing.
      return [
        [`sum${i}`, aggregate("sum", [fn.mul(value, weight)])],
        [`gap${i}`, aggregate("max", [fn.and(fn.isNull(value), fn.gt(part, 0))])],
      ];
    });
    const sums = pairs.group<string>([target], {
      covered: aggregate("sum", [part]),
      ...Object.fromEntries(columns),
    });
    const found = attach(to, pairs, target, sums);
    const covered = found.covered as Ref;
    if (!keepAll) to.where(fn.isNotNull(covered));
    for (const [i, name] of names.entries()) {
      const [sum, gap] = [found[`sum${i}`] as Ref, found[`gap${i}`] as Ref];
      to.set(
        name,
        when(
          fn.not(gap),
          extensive.includes(name) ? fn.coalesce(sum, 0) : fn.div(sum, fn.nullIf(covered, 0)),
        ),
      );
    }
    return to;
  };
}
