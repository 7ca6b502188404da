import fc from "fast-check";

export const holds = (inputs, check, numRuns = 200): void =>
  fc.assert(fc.property(...inputs, check), { seed: 7, numRuns });

/** Sixteenths are exact in binary, and coincide often enough to try the ties. */
export const between = (low: number, high: number) =>
  fc.integer({ min: 16 * low, max: 16 * high }).map((sixteenths) => sixteenths / 16);

export const position = fc.tuple(between(-60, 60), between(-60, 60));
export const path = fc.array(position, { minLength: 2, maxLength: 12 });

/** An anticlockwise ring that is valid, and mostly concave. */
export const star = fc
  .tuple(position, fc.array(between(2, 20), { minLength: 4, maxLength: 70, size: "max" }))
  .map(([[x, y], radii]) => {
    const ring = radii.map((radius, i) => {
      const angle = (2 * Math.PI * i) / radii.length;
      return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
    });
    return [...ring, ring[0]];
  });

const several = (one) => fc.array(one, { minLength: 1, maxLength: 3 });
const typed = (type: string, of) => of.map((coordinates) => ({ type, coordinates }));
const simpleShape = fc.oneof(
  typed("Point", position),
  typed("LineString", path),
  typed("Polygon", several(star)),
  typed("MultiPoint", several(position)),
  typed("MultiLineString", several(path)),
  typed("MultiPolygon", several(several(star))),
);
export const anyShape = fc.oneof(
  simpleShape,
  several(simpleShape).map((geometries) => ({ type: "GeometryCollection", geometries })),
);

export const ringArea = (ring): number =>
  ring.slice(1).reduce((sum, [x, y], i) => sum + ring[i][0] * y - x * ring[i][1], 0) / 2;
