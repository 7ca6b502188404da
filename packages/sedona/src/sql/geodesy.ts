// Measures on the ellipsoid and H3's outlines, from the little that Sedona has of them.

import { PintailError } from "@pintail/base";
import { EARTH_AREA, ECCENTRICITY_SQUARED, POLAR_RADIUS } from "@pintail/geometry";
import { named, raising, sumOver } from "./text.ts";

/** The single shapes in a geometry. Sedona takes one level of a collection apart at a time. */
export const partsOf = (shape: string): string =>
  `aggregate(sequence(1, 8), ST_Dump(${shape}), (found, depth) ->
    IF(exists(found, one -> ST_IsCollection(one)), flatten(transform(found, one -> ST_Dump(one))), found))`;

export const beyondPole = (latitude: string): string =>
  raising(
    new PintailError("INVALID_DATA", "A latitude is beyond the pole, at", {
      hint: "Check that longitude and latitude are not swapped.",
    }),
    latitude,
  );

const onEarth = (shape: string, value: (shape: string) => string): string =>
  named(
    shape,
    "g",
    (g) =>
      `IF(ST_YMax(${g}) > 90 OR ST_YMin(${g}) < -90, ${beyondPole(`greatest(ST_YMax(${g}), -ST_YMin(${g}))`)}, ${value(g)})`,
  );

export const ofType = (shape: string, type: string): string =>
  `filter(${partsOf(shape)}, part -> ST_GeometryType(part) = 'ST_${type}' AND NOT ST_IsEmpty(part))`;

/** The shell comes first. */
export const ringsOf = (polygon: string): string => `ST_Dump(ST_Boundary(${polygon}))`;

/** A geodesic would take an edge that spans over 180° the other way round, so it is followed as drawn. */
const edgesOf = (line: string, isRing = false): string =>
  `flatten(transform(ST_LineSegments(${line}), long ->
    IF(ST_XMax(long) - ST_XMin(long) ${isRing ? ">=" : ">"} 180, ST_LineSegments(ST_Segmentize(long, 0.02D)), array(long))))`;

const lengthOf = (line: string, isRing = false): string =>
  sumOver(edgesOf(line, isRing), "edge", "ST_LengthSpheroid(edge)");

const [EAST, NORTH] = ["X", "Y"].map(
  (axis) => `(ST_${axis}(ST_EndPoint(edge)) - ST_${axis}(ST_StartPoint(edge)))`,
);

function areaBy(ofRing: string): (shape: string) => string {
  const rings = `transform(${ringsOf("polygon")}, (ring, i) -> IF(i = 0, 1, -1) * abs(${ofRing}))`;
  return (shape) =>
    onEarth(shape, (g) => sumOver(ofType(g, "Polygon"), "polygon", sumOver(rings, "area", "area")));
}

const triangleTo = (pole: number): string =>
  `ST_AreaSpheroid(ST_MakePolygon(ST_MakeLine(array(ST_StartPoint(edge), ST_EndPoint(edge), ST_Point(0D, ${pole}D), ST_StartPoint(edge)))))`;

/** The area north of an edge, from its triangle with the nearer pole. It counts for or against a ring as the edge runs east or west. */
const ABOVE_EDGE = `IF(ST_YMin(edge) + ST_YMax(edge) > 0, ${triangleTo(90)}, ${EARTH_AREA / 360}D * abs(${EAST}) - ${triangleTo(-90)})`;

/** The area between the equator and a latitude, for one degree of longitude. */
function wedge(latitude: string): string {
  const [e2, e] = [ECCENTRICITY_SQUARED, Math.sqrt(ECCENTRICITY_SQUARED)];
  const authalic = (sin: string): string =>
    `(${sin} / (1 - ${e2}D * ${sin} * ${sin}) + atanh(${e}D * ${sin}) / ${e}D)`;
  return `${(POLAR_RADIUS ** 2 * Math.PI) / 360}D * ${named(`sin(radians(${latitude}))`, "sine", authalic)}`;
}

/** Three-point Gaussian quadrature along an edge of up to 2°. */
const UNDER_EDGE = [
  [0.5 - Math.sqrt(0.15), 5],
  [0.5, 8],
  [0.5 + Math.sqrt(0.15), 5],
]
  .map(
    ([share, weight]) =>
      `${weight} * (${wedge(`ST_Y(ST_StartPoint(edge)) + ${share}D * ${NORTH}`)} - ${wedge("ST_YMin(ring)")})`,
  )
  .join(" + ");

const POLAR = 80;
const POLAR_STEPS = 32;

/** A cell's corners, with more vertices along its edges near a pole, where straight ones would go astray. */
function cellVertices(ring: string): string {
  const vector = (point: string): string =>
    `array(
      cos(radians(ST_Y(${point}))) * cos(radians(ST_X(${point}))),
      cos(radians(ST_Y(${point}))) * sin(radians(ST_X(${point}))),
      sin(radians(ST_Y(${point}))))`;
  const between = `zip_with(${vector("ST_StartPoint(edge)")}, ${vector("ST_EndPoint(edge)")}, (a, b) -> a + (b - a) * step / ${POLAR_STEPS})`;
  const onArc = named(
    between,
    "v",
    (v) => `ST_Point(degrees(atan2(${v}[1], ${v}[0])), degrees(atan2(${v}[2], hypot(${v}[0], ${v}[1]))))`,
  );
  return `flatten(transform(ST_LineSegments(${ring}), edge -> concat(
    IF(greatest(ST_YMax(edge), -ST_YMin(edge)) < ${POLAR}, array(), transform(sequence(1, ${POLAR_STEPS - 1}), step -> ${onArc})),
    array(ST_EndPoint(edge)))))`;
}

/** The end of an edge, after the point at which its great circle crosses 180°, if it does. */
function withCrossing(a: string, b: string): string {
  const meridian = `180 * sign(ST_X(${a}) + ST_X(${b}))`;
  const weighted = (point: string, span: string): string =>
    `tan(radians(ST_Y(${point}))) * sin(radians(${span}))`;
  const rise = `${weighted(a, `ST_X(${b}) - ${meridian}`)} + ${weighted(b, `${meridian} - ST_X(${a})`)}`;
  const latitude = `degrees(atan((${rise}) / sin(radians(ST_X(${b}) - ST_X(${a})))))`;
  return `IF((abs(ST_X(${a})) - 180) * (abs(ST_X(${b})) - 180) < 0, array(ST_Point(${meridian}, ${latitude}), ${b}), array(${b}))`;
}

/** Longitudes run on past 180°, a ring around a pole is closed over it, and the result is cut into strips of the map. */
function wrappedCell(cell: string): string {
  const last = "element_at(path, -1)";
  const nextNearLast = `ST_Point(ST_X(next) + 360 * round((ST_X(${last}) - ST_X(next)) / 360), ST_Y(next))`;
  const unwrapped = `aggregate(${cellVertices(`ST_ExteriorRing(${cell})`)}, array(ST_StartPoint(ST_ExteriorRing(${cell}))), (path, next) ->
    concat(path, ${named(nextNearLast, "moved", (moved) => withCrossing(last, moved))}))`;
  const pole = (point: string): string => `ST_Point(ST_X(${point}), 90 * sign(ST_Y(${point})))`;
  const closed = named(
    unwrapped,
    "path",
    (path) =>
      `ST_MakePolygon(ST_MakeLine(IF(
        abs(ST_X(${last}) - ST_X(${path}[0])) < 180,
        ${path},
        concat(${path}, array(${pole(last)}, ${pole(`${path}[0]`)}, ${path}[0])))))`,
  );
  return named(
    closed,
    "whole",
    (whole) =>
      `ST_Union(filter(transform(sequence(-720, 720, 360), middle ->
      ST_ReducePrecision(ST_CollectionExtract(
        ST_Translate(
          ST_Intersection(${whole}, ST_MakeEnvelope(middle - 180D, -90D, middle + 180D, 90D)),
          -1D * middle, 0D), 3), 11)),
      piece -> ST_Area(piece) > 0))`,
  );
}

export const GEODESY = {
  geodesicArea: areaBy(sumOver(edgesOf("ring", true), "edge", `sign(${EAST}) * ${ABOVE_EDGE}`)),
  drawnArea: areaBy(
    sumOver("ST_LineSegments(ST_Segmentize(ring, 2D))", "edge", `${EAST} * (${UNDER_EDGE}) / 18`),
  ),
  geodesicLength: (shape: string) =>
    onEarth(shape, (g) => sumOver(ofType(g, "LineString"), "line", lengthOf("line"))),
  geodesicPerimeter: (shape: string) =>
    onEarth(shape, (g) =>
      sumOver(ofType(g, "Polygon"), "polygon", sumOver(ringsOf("polygon"), "ring", lengthOf("ring", true))),
    ),
  narrowArea: "ST_AreaSpheroid",
  narrowLength: "ST_LengthSpheroid",
  narrowPerimeter: (shape: string) =>
    sumOver(ofType(shape, "Polygon"), "polygon", "ST_LengthSpheroid(ST_Boundary(polygon))"),
  pointDistance: (x1: string, y1: string, x2: string, y2: string) =>
    `ST_DistanceSpheroid(ST_Point(${x1}, ${y1}), ST_Point(${x2}, ${y2}))`,

  h3Cell: (x: string, y: string, resolution: string) =>
    named(y, "lat", (lat) =>
      named(
        x,
        "lon",
        (lon) => `CASE WHEN abs(${lon} + ${lat}) < double('inf')
        THEN IF(abs(${lat}) > 90, ${beyondPole(lat)}, ST_H3CellIDs(ST_Point(${lon}, ${lat}), CAST(${resolution} AS INT), FALSE)[0]) ELSE 0 END`,
      ),
    ),
  /** Takes a valid cell, or null. */
  cellOutline: (index: string) =>
    named(
      `ST_H3ToGeom(array(${index}))[0]`,
      "cell",
      (cell) =>
        `IF(ST_XMax(${cell}) - ST_XMin(${cell}) < 180 AND greatest(ST_YMax(${cell}), -ST_YMin(${cell})) < ${POLAR}, ${cell}, ${wrappedCell(cell)})`,
    ),
};
