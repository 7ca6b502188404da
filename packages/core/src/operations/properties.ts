// Facts about a geometry that need no unit.
import { checkOptions } from "@pintail/base";
import { WGS84 } from "../crs/crs.ts";
import {
  cast,
  choose,
  filterList,
  fn,
  hasPoints,
  isType,
  mapList,
  once,
  struct,
  when,
} from "../plan/build.ts";
import { isSpherical } from "../plan/on-sphere.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import { numberAmount, wholeFrom, withAmounts } from "./amount.ts";
import { drawn } from "./edges.ts";
import { type Operation, onlyFor, simple } from "./operation.ts";
import { checkedTransform } from "./transform.ts";

export const POINTS_HINT = "Take centroid() or pointOnSurface() first.";

const ordinate = (name: "x" | "y" | "z" | "m"): ((options?: unknown) => Operation) =>
  simple((shape, scope) =>
    onlyFor(["Point"], shape, scope, when(hasPoints(shape), fn[name](shape)), POINTS_HINT),
  );

export const x = ordinate("x");
export const y = ordinate("y");
export const z = ordinate("z");
export const m = ordinate("m");

const extreme = (name: "zmin" | "zmax" | "mmin" | "mmax"): ((options?: unknown) => Operation) =>
  simple((shape) =>
    when(fn.and(hasPoints(shape), name[0] === "z" ? fn.hasZ(shape) : fn.hasM(shape)), fn[name](shape)),
  );

export const zMin = extreme("zmin");
export const zMax = extreme("zmax");
export const mMin = extreme("mmin");
export const mMax = extreme("mmax");

export const isValid = simple((shape) => fn.isValid(shape));
export const isEmpty = simple((shape) => fn.isEmpty(shape));
export const isSimple = simple((shape) => fn.isSimple(shape));
export const isRing = simple((shape) =>
  isSpherical(shape)
    ? when(
        isType(shape, "LineString"),
        fn.and(fn.isClosed(shape), fn.isSimple(shape)),
        when(fn.isNotNull(shape), false),
      )
    : fn.isRing(shape),
);
export const hasZ = simple((shape) => fn.hasZ(shape));
export const hasM = simple((shape) => fn.hasM(shape));
export const geometryType = simple((shape) => fn.typeName(shape));
export const numPoints = simple((shape) => cast(fn.numPoints(shape), "integer"));
export const numGeometries = simple((shape) => fn.numGeometries(shape));
export const asText = simple((shape) => fn.asText(shape));
export const asWkb = simple((shape) => fn.asWkb(shape));
export const asHexWkb = simple((shape) => fn.asHexWkb(shape));
export const asGeoJSON = simple((shape) => fn.asGeoJSON(shape));

export const validityReason = simple((shape) =>
  when(
    fn.isValid(shape),
    "Valid Geometry",
    isSpherical(shape) ? reasonOnSphere(shape) : fn.validityReason(shape),
  ),
);

/** Drawing a shape across 180° mends it, so the map cannot always say where the fault is. */
const reasonOnSphere = (shape: Shape): Scalar =>
  fn.replace(fn.validityReason(drawn(shape)), "Valid Geometry", "Self-intersection");

/** Null for an empty geometry, as in sf. */
export const dimension = simple((shape) => when(hasPoints(shape), fn.dimension(shape)));

const partsOfType = (shape: Scalar, type: "LineString" | "Polygon"): Scalar =>
  filterList(fn.parts(shape), (part) => fn.and(isType(part, type), hasPoints(part)));

/** Whether no line in it has loose ends. Points and polygons have none. */
export const isClosed = simple((shape) => {
  const open = filterList(partsOfType(shape, "LineString"), (line) => fn.not(fn.isClosed(line)));
  return fn.and(hasPoints(shape), fn.eq(fn.size(open), 0));
});

export const numInteriorRings = simple((shape) => {
  const counts = mapList(partsOfType(shape, "Polygon"), (polygon) => fn.numInteriorRings(polygon));
  return choose([[fn.isNotNull(shape), cast(fn.coalesce(fn.total(counts), 0), "integer")]]);
});

export const bounds = simple((shape) =>
  struct({ xmin: fn.xmin(shape), ymin: fn.ymin(shape), xmax: fn.xmax(shape), ymax: fn.ymax(shape) }),
);

const wrappedLongitude = (x: Scalar): Scalar =>
  when(fn.gt(fn.abs(x), 180), fn.sub(x, fn.mul(fn.round(fn.div(x, 360)), 360)), x);

/** Just inside the top and bottom of a web map. The polar caps belong to its outermost tiles. */
const WEB_MAP_LATITUDE = 85.051_128;
const onWebMap = (y: Scalar): Scalar =>
  when(fn.gt(fn.abs(y), WEB_MAP_LATITUDE), fn.mul(fn.div(y, fn.abs(y)), WEB_MAP_LATITUDE), y);

export function quadkey(given: unknown, options?: unknown): Operation {
  checkOptions(options, {});
  return withAmounts([numberAmount(given, "The level", wholeFrom(1, 23))], (shape, [level], scope) => {
    const key = once(checkedTransform(shape, WGS84, scope.binder.verb), (point) =>
      fn.quadkey(wrappedLongitude(fn.x(point)), onWebMap(fn.y(point)), level),
    );
    return onlyFor(["Point"], shape, scope, key, POINTS_HINT);
  });
}
