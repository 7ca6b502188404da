import { check, checkOptions, invalidArgument } from "@pintail/base";
import { GREATEST_RADIUS, RADIANS } from "@pintail/geometry";
import { onEllipsoid, type UnitOptions, unitChecks } from "../crs/units.ts";
import { aggregate, choose, fn, hasPoints, mapList, once, typed, when } from "../plan/build.ts";
import { either, warningIf } from "../plan/forms.ts";
import type { Frame } from "../plan/frame.ts";
import { isSpherical } from "../plan/on-sphere.ts";
import { ascending, type Ref, type Scalar, type Shape } from "../plan/scalar.ts";
import type { Scope } from "../terms/scope.ts";
import { ByRow, dividedBy, lengthAmount, NOT_NEGATIVE, withAmounts } from "./amount.ts";
import { byWayOfMap } from "./edges.ts";
import { type Operation, onlyFor, overAllRows } from "./operation.ts";

export interface SimplifyOptions extends UnitOptions {
  /** Keeps every shape valid and every ring in place. @default `true` */
  preserveTopology?: boolean;
  /** Simplifies polygons that share borders together, so that no gaps or overlaps open between them. */
  coverage?: boolean;
}

const METRES_PER_DEGREE = GREATEST_RADIUS * RADIANS;

/** What a degree of longitude is to one of latitude, at its widest between two latitudes. */
export function widestParallel(south: Scalar, north: Scalar): Scalar {
  return fn.greatest(1e-9, fn.cos(fn.mul(fn.greatest(0, south, fn.neg(north)), RADIANS)));
}

export const stretched = (shape: Scalar, factor: Scalar): Scalar => fn.affine(shape, factor, 0, 0, 1, 0, 0);

function geodesicSimplify(shape: Shape, metres: number | Scalar, preserveTopology: boolean): Scalar {
  return once(fn.geodesicSimplify(shape, metres, preserveTopology), (simple) => {
    if (!preserveTopology) {
      // As GEOS does after the same method.
      return when(
        fn.and(fn.eq(fn.dimension(simple), 2), fn.not(fn.isValid(simple))),
        fn.buffer(simple, 0, 1, "round", "round", 1),
        simple,
      );
    }
    // Where the plain method has tangled a shape, GEOS's careful one takes over. It needs one scale for the
    // whole shape, and gets that of its widest parallel, so that it can err only towards keeping vertices.
    const careful = once(widestParallel(fn.ymin(shape), fn.ymax(shape)), (factor) =>
      fn.unstretch(
        fn.simplifyKeepingTopology(stretched(shape, factor), dividedBy(metres, METRES_PER_DEGREE)),
        shape,
        factor,
      ),
    );
    const isTangled = when(
      fn.eq(fn.dimension(simple), 1),
      fn.and(fn.not(fn.isSimple(simple)), fn.isSimple(shape)),
      fn.not(fn.isValid(simple)),
    );
    return when(isTangled, careful, simple);
  });
}

/** GEOS gives up on the whole coverage if one ring has shrunk to a point. */
function withoutCollapsedRings(shape: Shape): Scalar {
  const fails = when(fn.isValid(shape), false, fn.isNull(fn.attempt(fn.simplifyCoverage(fn.list(shape), 0))));
  return either(typed(when(fails, fn.mend(shape, fn.listener()), shape), shape.type), shape);
}

/**
 * The polygons that pass the test go to GEOS as one list for each value of the keys, and each result comes back to its row
 * by its place in that list. `work` is told how many metres a unit of its shapes is, or 1 if they are not `geodesic`.
 */
export function asCoverage(
  table: Frame,
  shape: Shape,
  test: Scalar,
  keys: readonly Ref[],
  geodesic: boolean,
  work: (shapes: Scalar, unit: number) => Scalar,
): Scalar {
  const row = table.rowId();
  const all = table.copy().where(test);
  const order = [...table.order, ascending(row)];
  const { rows, shapes, south, north } = all.group(keys, {
    rows: aggregate("list", [row], order),
    shapes: aggregate("list", [withoutCollapsedRings(shape)], order),
    south: aggregate("min", [fn.ymin(shape)]),
    north: aggregate("max", [fn.ymax(shape)]),
  });
  all.where(fn.gt(fn.size(rows), 0));
  const factor = all.compute("factor", geodesic ? widestParallel(south, north) : 1);
  const { item, index } = all.unnest(
    fn.members(geodesic ? work(mapShapes(shapes, factor), METRES_PER_DEGREE) : work(shapes, 1)),
  );
  const owner = all.compute("owner", fn.item(rows, index));
  const renamed = all.renew([owner, item, factor] as Ref[]);
  table.join("left", all.node, fn.eq(row, renamed(owner)));
  return geodesic ? fn.unstretch(renamed(item), shape, renamed(factor)) : renamed(item);
}

const REPAIRED = {
  code: "SHAPE_REPAIRED",
  message: "Some shapes of the coverage are invalid, and were repaired first. Find them with isValid().",
};

function simplifyTogether(shape: Shape, scope: Scope, tolerance: number, geodesic: boolean): Scalar {
  const hint = "A coverage is made of polygons; filter by geometryType(), or leave the coverage option out.";
  const isPolygon = onlyFor(["Polygon", "MultiPolygon"], shape, scope, hasPoints(shape), hint);
  const result = asCoverage(scope.table, shape, isPolygon, [], geodesic, (shapes, unit) => {
    const repaired = mapList(shapes, (one) => when(fn.isValid(one), one, fn.weld(one)));
    // A spike that GEOS takes in one shape can still break a ring of its neighbour.
    return once(fn.attempt(fn.simplifyCoverage(shapes, tolerance / unit)), (simple) =>
      fn.coalesce(
        simple,
        warningIf(fn.isNull(simple), REPAIRED, fn.simplifyCoverage(repaired, tolerance / unit)),
      ),
    );
  });
  return choose([[hasPoints(shape), result]], shape);
}

const mapShapes = (shapes: Scalar, factor: Scalar): Scalar =>
  mapList(shapes, (one) => stretched(one, factor));

export function simplify(tolerance: unknown, options?: unknown): Operation {
  const {
    preserveTopology = true,
    coverage,
    ...units
  } = checkOptions(options, {
    preserveTopology: check.boolean,
    coverage: check.boolean,
    ...unitChecks,
  });
  if (coverage && tolerance instanceof ByRow)
    throw invalidArgument(
      "A coverage has one tolerance, since its rows share their borders.",
      "Give a constant.",
    );
  const operation = withAmounts(
    [lengthAmount(tolerance, "tolerance", units, NOT_NEGATIVE)],
    (shape, [amount], scope) => {
      const geodesic = onEllipsoid(shape.type.crs, units);
      if (isSpherical(shape) && (coverage || !geodesic)) return byWayOfMap(chosen, shape, scope);
      if (isSpherical(shape)) return fn.sphereConstruct(shape, "simplify", amount, preserveTopology);
      if (coverage) return simplifyTogether(shape, scope, amount as number, geodesic);
      if (geodesic) return geodesicSimplify(shape, amount, preserveTopology);
      return fn[preserveTopology ? "simplifyKeepingTopology" : "simplify"](shape, amount);
    },
  );
  const chosen: Operation = coverage ? overAllRows(operation) : operation;
  return chosen;
}
