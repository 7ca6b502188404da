// Between GeoArrow's nested lists of coordinates and WKB.
import { GEOARROW_DEPTHS, type GeoArrowType, toWkb } from "@pintail/geometry";
import type { Geometry, Position } from "geojson";

/** The WKB of a value from either Arrow library. `ordinates` is like `"xyz"`. */
export function wkbOfNative(value: unknown, type: GeoArrowType, ordinates: string): Uint8Array {
  const position = (given: unknown): Position => {
    const record = given as Record<string, number>;
    const [x, y, third, fourth] =
      "x" in record ? [...ordinates].map((name) => record[name]) : (given as Iterable<number>);
    if (Number.isNaN(x) && Number.isNaN(y)) return [];
    if (ordinates === "xy") return [x, y] as Position;
    return (
      ordinates === "xym" ? [x, y, NaN, third] : ordinates === "xyz" ? [x, y, third] : [x, y, third, fourth]
    ) as Position;
  };
  const nested = (list: unknown, depth: number): unknown =>
    depth === 0 ? position(list) : Array.from(list as Iterable<unknown>, (item) => nested(item, depth - 1));
  const geometry = { type, coordinates: nested(value, GEOARROW_DEPTHS[type]) } as Geometry;
  return toWkb(geometry, true, { hasZ: ordinates.includes("z"), hasM: ordinates.includes("m") });
}

/** The nested lists of a shape that was read with its measures. A single shape becomes a multi one if the type is. */
export function nativeOf(shape: Geometry, type: GeoArrowType, ordinates: string): unknown {
  const record = ([x = NaN, y = NaN, z = NaN, m = NaN]: Position): object =>
    ordinates === "xy" ? { x, y } : { x, y, z, m };
  const nested = (list: unknown, depth: number): unknown =>
    depth === 0 ? record(list as Position) : (list as unknown[]).map((item) => nested(item, depth - 1));
  const { coordinates } = shape as { coordinates: unknown[] };
  return nested(
    shape.type === type || coordinates.length === 0 ? coordinates : [coordinates],
    GEOARROW_DEPTHS[type],
  );
}
