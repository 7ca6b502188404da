// One vertex, part or hole of a geometry, by its place.
import type { GeometryType } from "@pintail/geometry";
import { cast, filterList, flatMapList, fn, hasPoints, isType, once, shapeIn, when } from "../plan/build.ts";
import type { Scalar, Shape } from "../plan/scalar.ts";
import { numberAmount, wholeFrom, withAmounts } from "./amount.ts";
import type { Operation } from "./operation.ts";

const MOST = 2 ** 31 - 1;

/** A negative index counts from the end. Null if there is no such item. */
export function itemAt(list: Scalar, index: Scalar): Scalar {
  return once(list, (all) =>
    once(index, (i) =>
      once(when(fn.lt(i, 0), fn.add(fn.size(all), i), i), (place) =>
        when(fn.gte(place, 0), fn.item(all, place)),
      ),
    ),
  );
}

const nth =
  (listOf: (shape: Shape) => Scalar, type?: GeometryType) =>
  (index: unknown): Operation =>
    withAmounts([numberAmount(index, "The index", wholeFrom(-MOST, MOST))], (shape, [place]) =>
      shapeIn(
        shape.type.crs,
        when(hasPoints(shape), itemAt(listOf(shape), cast(place, "integer"))),
        type && [type],
      ),
    );

export const pointN = nth((shape) => fn.parts(fn.vertices(shape)), "Point");

export const geometryN = nth((shape) =>
  when(isType(shape, "GeometryCollection"), fn.members(shape), fn.parts(shape)),
);

export const interiorRingN = nth((shape) => {
  const polygons = filterList(fn.parts(shape), (part) => fn.and(isType(part, "Polygon"), hasPoints(part)));
  return flatMapList(polygons, (polygon) => fn.sliceList(fn.parts(fn.boundary(polygon)), 1, MOST - 1));
}, "LineString");
