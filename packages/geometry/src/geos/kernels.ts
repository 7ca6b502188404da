import { partsOf, readShape } from "../shapes/parts.ts";
import { toWkb } from "../shapes/wkb-write.ts";
import { type Geos, sharedGeos } from "./runtime.ts";

export const joinCode = (join: string): number => ["round", "mitre", "bevel"].indexOf(join) + 1;

export function matchesPattern(matrix: string, pattern: string): boolean {
  return [...pattern].every(
    (wanted, i) => wanted === "*" || wanted === matrix[i] || (wanted === "T" && matrix[i] !== "F"),
  );
}

function kernelsOn(geos: Geos) {
  const { library } = geos;
  const sided = library.GEOSBufferParams_create();
  library.GEOSBufferParams_setSingleSided(sided, 1);
  const relate = (a: Uint8Array, b: Uint8Array): string =>
    geos.text(library.GEOSRelate(geos.read(a), geos.read(b)));

  return {
    validityReason: geos.eachRow((wkb: Uint8Array) => geos.text(library.GEOSisValidReason(geos.read(wkb)))),
    relate: geos.eachRow(relate),
    relateMatches: geos.eachRow((a: Uint8Array, b: Uint8Array, pattern: string) =>
      matchesPattern(relate(a, b), pattern),
    ),
    equalsExact: geos.eachRow(
      (a: Uint8Array, b: Uint8Array, tolerance: number) =>
        library.GEOSEqualsExact(geos.read(a), geos.read(b), tolerance) === 1,
    ),
    hausdorff: geos.eachRow((a: Uint8Array, b: Uint8Array) =>
      geos.number((result) => library.GEOSHausdorffDistance(geos.read(a), geos.read(b), result)),
    ),
    triangulate: geos.eachRow((wkb: Uint8Array) =>
      geos.write(geos.own(library.GEOSDelaunayTriangulation(geos.read(wkb), 0, 0))),
    ),
    sideBuffer: geos.eachRow(
      (wkb: Uint8Array, distance: number, quadSegments: number, join: string, mitreLimit: number) => {
        library.GEOSBufferParams_setQuadrantSegments(sided, quadSegments);
        library.GEOSBufferParams_setJoinStyle(sided, joinCode(join));
        library.GEOSBufferParams_setMitreLimit(sided, mitreLimit);
        const grow = (line: Uint8Array): Uint8Array =>
          geos.write(geos.own(library.GEOSBufferWithParams(geos.read(line), sided, distance)));
        const whole = geos.read(wkb);
        if (library.GEOSisSimple(whole) === 1) return grow(wkb);
        // GEOS would fill the loops of a line that crosses itself, so each corner is buffered alone.
        const corners = partsOf(wkb).lines.flatMap((line) =>
          line
            .slice(2)
            .map((_, i) => line.slice(i, i + 3))
            .concat([line.slice(0, 2)]),
        );
        const geometries = corners.map((coordinates) =>
          readShape(grow(toWkb({ type: "LineString", coordinates }))),
        );
        return geos.write(
          geos.own(library.GEOSUnaryUnion(geos.read(toWkb({ type: "GeometryCollection", geometries })))),
        );
      },
    ),
    repair: geos.eachRow((wkb: Uint8Array, keepCollapsed: boolean) =>
      geos.write(geos.repaired(geos.read(wkb), keepCollapsed)),
    ),
  };
}

let loading: Promise<ReturnType<typeof kernelsOn>> | undefined;

export function loadGeosKernels(): Promise<ReturnType<typeof kernelsOn>> {
  loading ??= sharedGeos().then(kernelsOn);
  return loading;
}
