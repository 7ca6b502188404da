import { PintailError, show, showList, type Warning } from "@pintail/base";
import type { GeometryType } from "./types.ts";

/** The types that GeoArrow lays out as lists, with the number of lists around their coordinates. */
export const GEOARROW_DEPTHS = {
  Point: 0,
  LineString: 1,
  Polygon: 2,
  MultiPoint: 1,
  MultiLineString: 2,
  MultiPolygon: 3,
} as const;

export type GeoArrowType = keyof typeof GEOARROW_DEPTHS;

export function geoArrowTypeNamed(encoding: string): GeoArrowType | undefined {
  return (Object.keys(GEOARROW_DEPTHS) as GeoArrowType[]).find(
    (type) => type.toLowerCase() === encoding.toLowerCase(),
  );
}

/** The one type that holds all of a column's shapes. Single shapes join multi ones. */
export function geoArrowTypeFor(
  name: string,
  types: readonly GeometryType[],
): { type: GeoArrowType; warnings: Warning[] } {
  const [first = "Point", ...others] = new Set(types);
  const base = (type: string): string => type.replace("Multi", "");
  if (first === "GeometryCollection" || others.some((type) => base(type) !== base(first))) {
    throw new PintailError(
      "UNSUPPORTED",
      `GeoArrow's encodings hold one type, and column ${show(name)} has ${showList([first, ...others])}.`,
      {
        hint: 'Use the encoding "wkb", or keep one type with collectionExtract().',
        value: name,
      },
    );
  }
  if (others.length === 0) return { type: first, warnings: [] };
  const type = `Multi${base(first)}` as GeoArrowType;
  return {
    type,
    warnings: [
      { code: "TYPE_CHANGED", message: `Every shape of column ${show(name)} is stored as a ${type}.` },
    ],
  };
}
