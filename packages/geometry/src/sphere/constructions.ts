// Shapes that GEOS builds on a chart of the sphere.

import { PintailError } from "@pintail/base";
import type { Geometry, Position } from "geojson";
import type { Geos } from "../geos/runtime.ts";
import {
  eachPart,
  geometryOfParts,
  joinParts,
  type Parts,
  partsIn,
  pathsIn,
  placed,
  readShape,
  withParts,
  writeShape,
  xOf,
} from "../shapes/parts.ts";
import { toWkb } from "../shapes/wkb-write.ts";
import { type Chart, capOfParts, chartFor, Stereographic, WIDEST_CAP } from "./charts.ts";
import {
  angleBetween,
  cross,
  dot,
  MEAN_RADIUS,
  mix,
  norm,
  positionOf,
  vectorAt,
  vectorOf,
} from "./vectors.ts";
import { mapRealParts, sphereParts, weld } from "./weld.ts";

export type Construction =
  | "concaveHull"
  | "minimumRotatedRectangle"
  | "inscribedCentre"
  | "triangulate"
  | "constrainedTriangles"
  | "node"
  | "polygonize"
  | "buildArea"
  | "simplify";

/** These depend only on where edges meet, which the chart of the whole sphere keeps too. */
const ANY_SIZE = /^(node|polygonize|buildArea|triangulate)$/;

function built(geos: Geos, name: Construction, shape: number, amount: number, flag: boolean): number {
  const { library } = geos;
  switch (name) {
    case "concaveHull":
      return library.GEOSConcaveHull(shape, amount, Number(flag));
    case "minimumRotatedRectangle":
      return library.GEOSMinimumRotatedRectangle(shape);
    case "inscribedCentre": {
      const size = geos.number((result) => library.GEOSLength(shape, result));
      return library.GEOSGeomGetStartPoint(
        geos.own(library.GEOSMaximumInscribedCircle(shape, amount * size)),
      );
    }
    case "triangulate":
      return library.GEOSDelaunayTriangulation(shape, 0, 0);
    case "constrainedTriangles":
      return library.GEOSConstrainedDelaunayTriangulation(shape);
    case "node":
      return library.GEOSNode(shape);
    case "polygonize":
      return geos.withAddressOf(shape, (list) => library.GEOSPolygonize(list, 1));
    case "buildArea":
      return library.GEOSBuildArea(shape);
    case "simplify":
      // A gnomonic chart never shrinks a distance, so it can err only towards keeping vertices.
      return library[flag ? "GEOSTopologyPreserveSimplify" : "GEOSSimplify"](shape, amount / MEAN_RADIUS);
  }
}

/** A collection keeps its members apart, as neighbouring triangles would make an invalid MultiPolygon. */
function lifted(made: Geometry, chart: Chart): Geometry {
  return made.type === "GeometryCollection"
    ? { ...made, geometries: made.geometries.map((member) => lifted(member, chart)) }
    : geometryOfParts(chart.lift(partsIn(made)), made);
}

export function construct(
  geos: Geos,
  wkb: Uint8Array,
  name: Construction,
  amount: number,
  flag: boolean,
): Uint8Array {
  const onChart = (parts: Parts, chart: Chart): Geometry => {
    const drawn = geos.read(toWkb(geometryOfParts(chart.draw(parts, geos))));
    return lifted(readShape(geos.write(geos.own(built(geos, name, drawn, amount, flag)))), chart);
  };
  if (name === "simplify") {
    const simplified = (parts: Parts): Parts => {
      const cap = capOfParts([parts]);
      if (cap.radius <= WIDEST_CAP) return partsIn(onChart(parts, chartFor(cap, true)));
      const each = eachPart(parts);
      return each.length > 1 ? joinParts(each.map(simplified)) : parts;
    };
    return writeShape(
      withParts(readShape(wkb), (parts) => simplified({ ...parts, polygons: weld(parts.polygons) })),
    );
  }
  const parts = sphereParts(wkb);
  const cap = capOfParts([parts]);
  if (cap.radius > WIDEST_CAP && !ANY_SIZE.test(name)) {
    throw new PintailError(
      "UNSUPPORTED",
      "A shape spans about a hemisphere or more, so it has no such form on the sphere.",
      {
        hint: "Take it apart with explode(), or call planar() to work on the map.",
      },
    );
  }
  if (name !== "triangulate") return toWkb(onChart(parts, chartFor(cap, true)));
  const corners = { ...joinParts([]), points: pathsIn(parts).flat() };
  return toWkb(onChart(corners, new Stereographic(cap.centre, true)));
}

/** Applies a matrix to each vertex's distances east and north of an origin, so that a rotation turns the sphere itself. */
export function movedAbout(
  shape: Geometry,
  origin: Position,
  [a, b, d, e]: readonly [number, number, number, number],
): Geometry {
  const [up, east] = [vectorOf(origin), vectorAt(xOf(origin) + 90, 0)];
  const north = cross(up, east);
  return withParts(shape, (parts) =>
    mapRealParts({ ...parts, polygons: weld(parts.polygons) }, (path) =>
      path.map((position) => {
        const vector = vectorOf(position);
        const [x, y] = [dot(vector, east), dot(vector, north)];
        const scale = angleBetween(up, vector) / (Math.hypot(x, y) || 1);
        const outward = mix(east, (a * x + b * y) * scale, north, (d * x + e * y) * scale);
        const angle = norm(outward);
        return placed(
          position,
          positionOf(mix(up, Math.cos(angle), outward, Math.sin(angle) / (angle || 1))),
        );
      }),
    ),
  );
}
