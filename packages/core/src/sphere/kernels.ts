import { boxGeometry } from "../geometry/input.ts";
import { mapPaths, type Parts, partsIn, partsOf, pathsIn, readShape, writeShape } from "../geometry/parts.ts";
import type { Geometry } from "../geometry/types.ts";
import { toWkb } from "../geometry/wkb-write.ts";
import { matchesPattern } from "../kernels/geos.ts";
import { type Geos, sharedGeos } from "../kernels/geos-runtime.ts";
import { eachRow, type KernelBody } from "../kernels/kernel.ts";
import { capOfParts, chartFor, WIDEST_CAP } from "./charts.ts";
import { drawOnMap } from "./map.ts";
import { areaOf, boundsOnSphere, centroidOf, lengthOf } from "./measures.ts";
import { Relater, type SpherePredicate } from "./predicates.ts";
import { alongLines } from "./tessellate.ts";
import { geometryOfParts, sphereParts, WHOLE_SPHERE, weld } from "./weld.ts";

/** Below this radius in radians, a centroid is more exact on a plane than summed on the sphere. */
const TINY = 3e-4;

const isEmpty = (parts: Parts): boolean => pathsIn(parts).length === 0;

/** The shape with new parts, and with its own type if that can hold them. */
function rebuilt(shape: Geometry, change: (parts: Parts) => Parts): Geometry {
  if (shape.type === "GeometryCollection")
    return { ...shape, geometries: shape.geometries.map((member) => rebuilt(member, change)) };
  const made = geometryOfParts(change(partsIn(shape)), { type: shape.type, coordinates: [] } as Geometry);
  return shape.type === `Multi${made.type}`
    ? ({ type: shape.type, coordinates: [(made as { coordinates: unknown }).coordinates] } as Geometry)
    : made;
}

function kernelsOn(geos: Geos) {
  const { library } = geos;
  const relater = new Relater(geos);
  const scoped = <Args extends unknown[]>(compute: (...args: Args) => unknown): KernelBody =>
    eachRow((...args: Args) => geos.scoped(() => compute(...args)));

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
  const pairwise = (name: "Intersection" | "Difference" | "SymDifference" | "Union") => (shapes: number[]) =>
    shapes.reduce((a, b) => geos.own(library[`GEOS${name}`](a, b)));
  const present = (list: readonly (Uint8Array | null)[]): Parts[] =>
    list.flatMap((wkb) => (wkb ? sphereParts(wkb) : []));
  const emptyOr = (wkb: Uint8Array, otherwise: (parts: Parts) => Uint8Array, empty = wkb): Uint8Array => {
    const parts = sphereParts(wkb);
    return isEmpty(parts) ? empty : otherwise(parts);
  };

  return {
    sphereTest: scoped((a: Uint8Array, b: Uint8Array, predicate: SpherePredicate) =>
      relater.test(a, b, predicate, matchesPattern),
    ),
    sphereRelate: scoped((a: Uint8Array, b: Uint8Array) => relater.relate(a, b)),
    sphereRelateMatches: scoped((a: Uint8Array, b: Uint8Array, pattern: string) =>
      matchesPattern(relater.relate(a, b), pattern),
    ),
    sphereOverlay: scoped((a: Uint8Array, b: Uint8Array, name: Parameters<typeof pairwise>[0]) =>
      charted(present([a, b]), pairwise(name)),
    ),
    sphereIntersectionOf: scoped((list: (Uint8Array | null)[]) =>
      list.some(Boolean) ? charted(present(list), pairwise("Intersection")) : null,
    ),
    sphereUnionOf: scoped((list: (Uint8Array | null)[]) => {
      if (!list.some(Boolean)) return null;
      const all = present(list);
      const merged = {
        points: all.flatMap(({ points }) => points),
        lines: all.flatMap(({ lines }) => lines),
        polygons: all.flatMap(({ polygons }) => polygons),
      };
      return charted([merged], ([shape]) => geos.own(library.GEOSUnaryUnion(shape as number)));
    }),
    sphereHull: scoped((wkb: Uint8Array) =>
      emptyOr(wkb, (parts) => {
        const cap = capOfParts([parts]);
        if (cap.radius > WIDEST_CAP) return toWkb({ type: "Polygon", coordinates: [WHOLE_SPHERE] });
        return charted([parts], ([shape]) => geos.own(library.GEOSConvexHull(shape as number)), cap);
      }),
    ),
    sphereCentroid: scoped((wkb: Uint8Array) => {
      const centroid = (parts: Parts): Uint8Array => {
        const cap = capOfParts([parts]);
        if (cap.radius < TINY)
          return charted([parts], ([shape]) => geos.own(library.GEOSGetCentroid(shape as number)), cap);
        return toWkb({ type: "Point", coordinates: centroidOf(parts) });
      };
      return emptyOr(wkb, centroid, toWkb({ type: "Point", coordinates: [] }));
    }),
    sphereIsValid: scoped((wkb: Uint8Array) => {
      const parts = sphereParts(wkb);
      return library.GEOSisValid(geos.read(relater.draw(chartFor(capOfParts([parts]), false), parts))) === 1;
    }),
    sphereRepair: scoped((wkb: Uint8Array, keepCollapsed: boolean) =>
      emptyOr(wkb, (parts) => charted([parts], ([shape]) => geos.repaired(shape as number, keepCollapsed))),
    ),
    sphereArea: eachRow((wkb: Uint8Array) => areaOf(sphereParts(wkb))),
    sphereLength: eachRow((wkb: Uint8Array) => lengthOf(partsOf(wkb).lines)),
    spherePerimeter: eachRow((wkb: Uint8Array) => lengthOf(sphereParts(wkb).polygons.flat())),
    sphereBox: eachRow((wkb: Uint8Array, metres: number) => {
      const parts = sphereParts(wkb);
      return isEmpty(parts) ? null : toWkb(boxGeometry(boundsOnSphere(parts, metres)));
    }),
    drawArcs: scoped((wkb: Uint8Array, metres: number) =>
      writeShape(
        rebuilt(readShape(wkb), (parts) =>
          drawOnMap({ ...parts, polygons: weld(parts.polygons) }, metres, geos),
        ),
      ),
    ),
    liftLines: eachRow((wkb: Uint8Array, metres: number) => {
      const dense =
        metres > 0 ? mapPaths(readShape(wkb), (path) => alongLines(path, metres)) : readShape(wkb);
      return writeShape(rebuilt(dense, (parts) => ({ ...parts, polygons: weld(parts.polygons, true) })));
    }),
  };
}

let loading: Promise<ReturnType<typeof kernelsOn>> | undefined;

export function loadSphereKernels(): Promise<ReturnType<typeof kernelsOn>> {
  loading ??= sharedGeos().then(kernelsOn);
  return loading;
}
