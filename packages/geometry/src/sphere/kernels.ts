import { wrapLongitude } from "../geodesy/ellipsoid.ts";
import { matchesPattern } from "../geos/kernels.ts";
import { mendedIn } from "../geos/mend.ts";
import { type Geos, type OverlayName, sharedGeos } from "../geos/runtime.ts";
import { eachRow } from "../kernel.ts";
import { boxGeometry } from "../shapes/input.ts";
import {
  geometryOfParts,
  mapPaths,
  mapPositions,
  type Parts,
  partsIn,
  partsOf,
  pathsIn,
  polygonal,
  readShape,
  withParts,
  writeShape,
} from "../shapes/parts.ts";
import { toWkb } from "../shapes/wkb-write.ts";
import { capOfParts, chartFor, WIDEST_CAP } from "./charts.ts";
import { type Construction, construct, movedAbout } from "./constructions.ts";
import { drawOnMap, unrolledLine } from "./map.ts";
import { areaOf, boundsOnSphere, centroidOf, lengthOf } from "./measures.ts";
import { Relater, type SpherePredicate } from "./predicates.ts";
import { alongLines } from "./tessellate.ts";
import { voronoiOf } from "./voronoi.ts";
import { sphereParts, WHOLE_SPHERE, weld } from "./weld.ts";

const NO_POINT = toWkb({ type: "Point", coordinates: [] });

/** Below this radius in radians, a centroid is more exact on a plane than summed on the sphere. */
const TINY = 3e-4;

const isEmpty = (parts: Parts): boolean => pathsIn(parts).length === 0;

function kernelsOn(geos: Geos) {
  const { library } = geos;
  const relater = new Relater(geos);

  /** Draws the shapes on one chart, and lifts what `work` makes of them back onto the sphere. */
  const charted = (
    all: readonly Parts[],
    work: (shapes: number[]) => number,
    cap = capOfParts(all),
  ): Uint8Array => {
    const chart = chartFor(cap, true);
    const made = readShape(geos.write(work(all.map((parts) => geos.read(relater.draw(chart, parts))))));
    return toWkb(geometryOfParts(chart.lift(partsIn(made)), made));
  };
  const pairwise = (name: OverlayName, listener: number) => (shapes: number[]) =>
    shapes
      .map((shape) => mendedIn(geos, shape, listener, false))
      .reduce((a, b) => geos.own(library[`GEOS${name}`](a, b)));
  const present = (list: readonly (Uint8Array | null)[]): Parts[] =>
    list.flatMap((wkb) => (wkb ? sphereParts(wkb) : []));
  const emptyOr = (wkb: Uint8Array, otherwise: (parts: Parts) => Uint8Array, empty = wkb): Uint8Array => {
    const parts = sphereParts(wkb);
    return isEmpty(parts) ? empty : otherwise(parts);
  };

  return {
    sphereTest: geos.eachRow((a: Uint8Array, b: Uint8Array, predicate: SpherePredicate) =>
      relater.test(a, b, predicate, matchesPattern),
    ),
    sphereRelate: geos.eachRow((a: Uint8Array, b: Uint8Array) => relater.relate(a, b)),
    sphereRelateMatches: geos.eachRow((a: Uint8Array, b: Uint8Array, pattern: string) =>
      matchesPattern(relater.relate(a, b), pattern),
    ),
    sphereOverlay: geos.eachRow((a: Uint8Array, b: Uint8Array, name: OverlayName, listener: number) =>
      charted(present([a, b]), pairwise(name, listener)),
    ),
    sphereIntersectionOf: geos.eachRow((list: (Uint8Array | null)[], listener: number) =>
      list.some(Boolean) ? charted(present(list), pairwise("Intersection", listener)) : null,
    ),
    sphereUnionOf: geos.eachRow((list: (Uint8Array | null)[], listener: number) => {
      if (!list.some(Boolean)) return null;
      return charted(present(list), (shapes) =>
        geos.unionOf(shapes.map((shape) => mendedIn(geos, shape, listener, false))),
      );
    }),
    sphereHull: geos.eachRow((wkb: Uint8Array) =>
      emptyOr(wkb, (parts) => {
        const cap = capOfParts([parts]);
        if (cap.radius > WIDEST_CAP) return toWkb({ type: "Polygon", coordinates: [WHOLE_SPHERE] });
        return charted([parts], ([shape]) => geos.own(library.GEOSConvexHull(shape as number)), cap);
      }),
    ),
    sphereCentroid: geos.eachRow((wkb: Uint8Array) => {
      const centroid = (parts: Parts): Uint8Array => {
        const cap = capOfParts([parts]);
        if (cap.radius < TINY)
          return charted([parts], ([shape]) => geos.own(library.GEOSGetCentroid(shape as number)), cap);
        return toWkb({ type: "Point", coordinates: centroidOf(parts) });
      };
      // Reading for the sphere drops parts without area or length, whose vertices then stand for them.
      const points = pathsIn(partsOf(wkb)).flat();
      const ofVertices = (): Uint8Array =>
        toWkb({ type: "Point", coordinates: centroidOf({ points, lines: [], polygons: [] }) });
      const found = emptyOr(wkb, centroid, NO_POINT);
      const isCollapsed =
        points.length > 0 && partsOf(found).points.length === 0 && areaOf(sphereParts(wkb)) < 1;
      return isCollapsed ? ofVertices() : found;
    }),
    sphereIsValid: geos.eachRow((wkb: Uint8Array) => {
      const parts = sphereParts(wkb);
      return library.GEOSisValid(geos.read(relater.draw(chartFor(capOfParts([parts]), false), parts))) === 1;
    }),
    sphereIsSimple: geos.eachRow((wkb: Uint8Array) => {
      const parts = sphereParts(wkb);
      return library.GEOSisSimple(geos.read(relater.draw(chartFor(capOfParts([parts]), false), parts))) === 1;
    }),
    sphereConstruct: geos.eachRow((wkb: Uint8Array, name: Construction, amount: number, flag: boolean) =>
      construct(geos, wkb, name, amount, flag),
    ),
    sphereVoronoi: eachRow((wkb: Uint8Array) => {
      const geometries = voronoiOf(pathsIn(partsOf(wkb)).flat()).map((rings) => polygonal([rings]));
      return toWkb({ type: "GeometryCollection", geometries });
    }),
    sphereMove: eachRow(
      (wkb: Uint8Array, origin: Uint8Array, ...matrix: [number, number, number, number]) => {
        const [centre] = partsOf(origin).points;
        return centre ? writeShape(movedAbout(readShape(wkb), centre, matrix)) : wkb;
      },
    ),
    unrollArcs: eachRow((wkb: Uint8Array, metres: number) =>
      writeShape(
        mapPaths(readShape(wkb), (path, role) => (role === "line" ? unrolledLine(path, metres) : path)),
      ),
    ),
    sphereRepair: geos.eachRow((wkb: Uint8Array, keepCollapsed: boolean) =>
      emptyOr(wkb, (parts) => charted([parts], ([shape]) => geos.repaired(shape as number, keepCollapsed))),
    ),
    sphereArea: eachRow((wkb: Uint8Array) => areaOf(sphereParts(wkb))),
    sphereLength: eachRow((wkb: Uint8Array) => lengthOf(partsOf(wkb).lines)),
    spherePerimeter: eachRow((wkb: Uint8Array) => lengthOf(sphereParts(wkb).polygons.flat())),
    sphereBox: eachRow((wkb: Uint8Array, metres: number) => {
      const parts = sphereParts(wkb);
      return isEmpty(parts) ? null : toWkb(boxGeometry(boundsOnSphere(parts, metres)));
    }),
    drawArcs: geos.eachRow((wkb: Uint8Array, metres: number) =>
      writeShape(
        withParts(readShape(wkb), (parts) =>
          drawOnMap({ ...parts, polygons: weld(parts.polygons) }, metres, geos),
        ),
      ),
    ),
    liftLines: eachRow((wkb: Uint8Array, metres: number) => {
      const dense =
        metres > 0 ? mapPaths(readShape(wkb), (path) => alongLines(path, metres)) : readShape(wkb);
      const welded = withParts(dense, (parts) => ({ ...parts, polygons: weld(parts.polygons, true) }));
      return writeShape(mapPositions(welded, (x, y) => [wrapLongitude(x), y]));
    }),
  };
}

let loading: Promise<ReturnType<typeof kernelsOn>> | undefined;

export function loadSphereKernels(): Promise<ReturnType<typeof kernelsOn>> {
  loading ??= sharedGeos().then(kernelsOn);
  return loading;
}
