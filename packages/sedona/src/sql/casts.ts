// `cast` between geometry types. As in sf, it splits where the target holds less.

import { PintailError } from "@pintail/base";
import { type Call, refusal } from "@pintail/core";
import { ofType, ringsOf } from "./geodesy.ts";
import { constantAt, named, raising } from "./text.ts";

export function castShape([shape = ""]: readonly string[], call: Call): string {
  const to = String(constantAt(call, 1));
  const tooFew = raising(
    new PintailError("TYPE_MISMATCH", `A shape has too few vertices to make a ${to}.`, {
      hint: "Gather points first with combine() or makeLine(), or filter by numPoints().",
    }),
  );
  const line = (fewest: number, vertices = "path"): string =>
    `IF(size(path) < ${fewest}, ${tooFew}, ST_MakeLine(${vertices}))`;
  const closed = "IF(ST_Equals(path[0], element_at(path, -1)), path, array_append(path, path[0]))";
  return named(shape, "given", (given) => {
    const polygons = ofType(given, "Polygon");
    const loose = `filter(concat(array(${ofType(given, "Point")}), transform(${ofType(given, "LineString")}, l -> ST_DumpPoints(l))), path -> size(path) > 0)`;
    const paths = `concat(${loose}, flatten(transform(${polygons}, p -> transform(${ringsOf("p")}, ring -> ST_DumpPoints(ring)))))`;
    const [lines, rings] = [
      `transform(${paths}, path -> ${line(2)})`,
      `transform(${loose}, path -> ${line(3, closed)})`,
    ];
    const areas = named(
      rings,
      "rings",
      (all) =>
        `concat(${polygons}, IF(size(${all}) = 0, array(), array(ST_MakePolygon(${all}[0], slice(${all}, 2, size(${all}))))))`,
    );
    const isWhole = `ST_GeometryType(${given}) IN ('ST_MultiPolygon', 'ST_GeometryCollection')`;
    const made = {
      Point: `flatten(${paths})`,
      MultiPoint: `transform(IF(${isWhole}, array(flatten(${paths})), ${paths}), path -> ST_Collect(path))`,
      LineString: lines,
      MultiLineString: `array(ST_Collect(${lines}))`,
      Polygon: areas,
      MultiPolygon: `array(ST_Collect(${areas}))`,
    }[to];
    if (!made) throw refusal(call.fn, "Sedona cannot make a collection of one multi-shape");
    return `CASE WHEN ST_IsEmpty(${given}) THEN array(ST_GeomFromText('${to.toUpperCase()} EMPTY')) WHEN ${given} IS NOT NULL THEN ${made} END`;
  });
}
