import { check, checkOptions, PintailError } from "@pintail/base";
import { onEllipsoid, unitChecks } from "../crs/units.ts";
import { byRow } from "../expr/expr.ts";
import { lengthAmount, NOT_NEGATIVE } from "../operations/amount.ts";
import { inUnits } from "../operations/measures.ts";
import { type Choices, joinNearest } from "../operations/nearest-join.ts";
import { bindMeeting, type Other } from "../operations/other.ts";
import { inclusiveReach, withinReach } from "../operations/predicates.ts";
import { aggregate, fn, over } from "../plan/build.ts";
import type { Frame } from "../plan/frame.ts";
import { ascending, newRef, type Ref, type Scalar } from "../plan/scalar.ts";
import type { Binder, Step } from "../plan/session.ts";
import { RowScope } from "../terms/scope.ts";
import { addColumns, checkSuffix } from "./joins.ts";

/** Each class is a search of its own. */
const MOST_CLASSES = 500;

/** The rows of `y` for each value of these columns, and the column that numbers those values in order. */
async function classesOf(
  y: Frame,
  per: readonly string[],
  binder: Binder,
): Promise<{ classes: Frame[]; keys: Ref[] }> {
  if (per.length === 0) return { classes: [y], keys: [] };
  const place = y.compute(
    "class",
    over(
      aggregate(
        "denseRank",
        [],
        per.map((name) => ascending(y.column(name))),
      ),
    ),
  );
  const count = Number((await binder.summary(y.node, { count: aggregate("max", [place]) })).count ?? 1);
  if (count > MOST_CLASSES) {
    throw new PintailError(
      "LIMIT_EXCEEDED",
      `per has ${count} different values, and may have ${MOST_CLASSES}.`,
      {
        hint: "For the nearest of each row's own class, leftJoin() on the class, then take distance() and sliceMin().",
      },
    );
  }
  return {
    classes: Array.from({ length: count }, (_, i) => y.copy().where(fn.eq(place, i + 1))),
    keys: [place],
  };
}

/** Finds the pairs apart from `x`, class by class, and joins those that are within their row's own reach back to it. */
async function joinByPairs(
  x: Frame,
  y: Frame,
  choices: Choices,
  per: readonly string[],
  ownReach: Scalar | undefined,
  binder: Binder,
): Promise<Ref> {
  const [row, other] = [x.rowId(), y.rowId()];
  const { classes, keys } = await classesOf(y, per, binder);
  const found = classes.map((some) => {
    const pairs = x.copy();
    const distance = joinNearest(pairs, some, { ...choices, how: "inner" });
    if (ownReach) pairs.where(fn.lte(distance, fn.add(ownReach, inclusiveReach({ ...choices, reach: 0 }))));
    return { node: pairs.node, values: [row, other, distance] };
  });
  const refs = [
    newRef("row", row.type),
    newRef("other", other.type),
    newRef("distance", { kind: "float" }),
  ] as const;
  const all = {
    kind: "concat",
    inputs: found.map(({ node }) => node),
    values: found.map(({ values }) => values),
    refs,
  } as const;
  x.join(choices.how, all, fn.eq(row, refs[0])).join(choices.how, y.node, fn.eq(refs[1], other));
  x.multiplied([...keys.map(ascending), ascending(refs[2]), ...y.order]);
  return refs[2];
}

/** Without `other`, each row is joined to the nearest other rows of its own table. */
export function nearestJoin(other: Other | undefined, options?: unknown): Step {
  const {
    k = 1,
    maxDistance,
    per = [],
    distanceColumn,
    how = "left",
    suffix,
    ...units
  } = checkOptions(byRow(options), {
    k: check.integer(1),
    maxDistance: check.anything,
    per: check.columnNames,
    distanceColumn: check.columnName,
    how: check.oneOf("left", "inner"),
    suffix: checkSuffix,
    ...unitChecks,
  });
  const limit =
    maxDistance === undefined ? undefined : lengthAmount(maxDistance, "maxDistance", units, NOT_NEGATIVE);
  return async (x, binder) => {
    const [{ shape }, scope] = [x, new RowScope(x, binder)];
    x.rowId();
    const y = other ? await bindMeeting(other, shape, binder) : x.twin().frame;
    const geodesic = onEllipsoid(shape.type.crs, units);
    const { reach, ownReach } = await withinReach((await limit?.(shape, scope)) ?? Infinity, geodesic, scope);
    const choices = { how, k, reach, geodesic, isSelf: !other };
    const distance =
      per.length > 0 || ownReach
        ? await joinByPairs(x, y, choices, per, ownReach, binder)
        : joinNearest(x, y, choices);
    addColumns(x, y.attributes, suffix);
    if (distanceColumn === undefined && x.names.includes("distance"))
      binder.warnings.add({
        code: "COLUMN_REPLACED",
        message:
          'nearestJoin() replaced the column "distance". To keep both, give the distanceColumn option.',
      });
    x.set(distanceColumn ?? "distance", inUnits(distance, shape, units));
  };
}
