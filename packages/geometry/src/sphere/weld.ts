// A map cuts polygons along 180° and closes them along the poles. On the sphere those edges are not there.

import type { Position } from "geojson";
import { mapParts, type Parts, partsIn, readShape, xOf, yOf } from "../shapes/parts.ts";
import { ringTurn } from "../shapes/wkb-read.ts";
import { encloses, mix, signedArea, unit, vectorOf } from "./vectors.ts";

/** The outer ring of a polygon that is the whole sphere, but for its holes. */
export const WHOLE_SPHERE: Position[] = [
  [-180, -90],
  [180, -90],
  [180, 90],
  [-180, 90],
  [-180, -90],
];

const isOnSeam = (position: Position): boolean =>
  Math.abs(xOf(position)) === 180 || Math.abs(yOf(position)) === 90;

function isSeamEdge(a: Position, b: Position): boolean {
  const isFromPoleToPole = Math.abs(yOf(a) - yOf(b)) === 180;
  return isOnSeam(a) && isOnSeam(b) && (!isFromPoleToPole || Math.abs(xOf(a)) === 180);
}

const hasSeam = (ring: readonly Position[]): boolean =>
  ring.some((position, i) => i > 0 && isSeamEdge(ring[i - 1] as Position, position));

/** The ring with the polygon on its left. One that spans the map is taken as it is drawn, and any other by its smaller side. */
function oriented(ring: Position[], isHole: boolean, isDrawn: boolean): Position[] {
  const spansMap =
    hasSeam(ring) && [-180, 180].every((edge) => ring.some((position) => xOf(position) === edge));
  const jumps = ring.some(
    (position, i) =>
      i > 0 &&
      Math.abs(xOf(position) - xOf(ring[i - 1] as Position)) > 180 &&
      !isSeamEdge(ring[i - 1] as Position, position),
  );
  const turn = isDrawn || (spansMap && !jumps) ? ringTurn(ring) : 0;
  return (turn || signedArea(ring.map(vectorOf))) > 0 === isHole ? ring.toReversed() : ring;
}

/** The rings without the stretches of the seam that are walked in both directions. */
function loopsOf(rings: readonly Position[][]): Position[][] {
  const [loops, chains, steps]: [Position[][], Position[][], Map<number, number>] = [[], [], new Map()];
  for (const ring of rings) {
    const first = ring.findIndex((position, i) => i > 0 && isSeamEdge(ring[i - 1] as Position, position));
    if (first < 0) loops.push(ring);
    let chain: Position[] = [];
    for (const position of first < 0 ? [] : [...ring.slice(first), ...ring.slice(1, first + 1)]) {
      const last = chain.at(-1);
      if (last && isSeamEdge(last, position)) {
        steps
          .set(yOf(last), (steps.get(yOf(last)) ?? 0) + 1)
          .set(yOf(position), (steps.get(yOf(position)) ?? 0) - 1);
        if (chain.length > 1) chains.push(chain);
        chain = [];
      }
      chain.push(position);
    }
  }
  const latitudes = [...steps.keys()].sort((a, b) => a - b);
  let northward = 0;
  for (const [i, latitude] of latitudes.slice(0, -1).entries()) {
    northward += steps.get(latitude) as number;
    const next = latitudes[i + 1] as number;
    const stretch = (next - latitude < 180 ? [latitude, next] : [-90, 0, 90]).map((y) => [180, y]);
    if (northward !== 0) chains.push(northward > 0 ? stretch : stretch.reverse());
  }
  const starting = new Map<number, Position[][]>();
  for (const chain of chains)
    starting.set(yOf(chain[0] as Position), [...(starting.get(yOf(chain[0] as Position)) ?? []), chain]);
  for (const [start, waiting] of starting) {
    for (let loop = waiting.pop(); loop; loop = waiting.pop()) {
      for (let end = yOf(loop.at(-1) as Position); end !== start; end = yOf(loop.at(-1) as Position)) {
        const next = starting.get(end)?.pop();
        if (!next) break;
        loop = loop.concat(next.slice(1));
      }
      if (loop.length > 3) loops.push([...loop.slice(0, -1), loop[0] as Position]);
    }
  }
  return loops;
}

/** `isDrawn` says that the polygons come from a plane, so that a ring's inside is the one that it has there. */
export function weld(polygons: Position[][][], isDrawn = false): Position[][][] {
  const isCut = (rings: Position[][]): boolean =>
    rings.some(hasSeam) ||
    (isDrawn &&
      ringTurn(rings[0] ?? []) * signedArea((rings[0] ?? []).map(vectorOf)) < 0 &&
      Math.abs(ringTurn(rings[0] ?? [])) > 1e4);
  const [cut, whole] = [polygons.filter(isCut), polygons.filter((rings) => !isCut(rings))];
  if (cut.length === 0) return polygons;
  const loops = loopsOf(cut.flatMap((rings) => rings.map((ring, i) => oriented(ring, i > 0, isDrawn)))).map(
    (ring) => {
      const vectors = ring.map(vectorOf);
      return { rings: [ring], vectors, area: signedArea(vectors) };
    },
  );
  const shells = loops.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  const rest = [WHOLE_SPHERE];
  for (const hole of loops.filter(({ area }) => area < 0)) {
    const [a, b] = hole.vectors as [(typeof hole.vectors)[0], (typeof hole.vectors)[0]];
    const shell = shells.find(
      ({ vectors, area }) => area > -hole.area && encloses(vectors, unit(mix(a, 1, b, 1)), area),
    );
    (shell?.rings ?? rest).push(...hole.rings);
  }
  const coversAll =
    rest.length > 1 ||
    (loops.length === 0 && cut.some(([outer = []]) => Math.abs(ringTurn(outer)) > 360 * 180));
  return [...(coversAll ? [rest] : []), ...shells.map(({ rings }) => rings), ...whole];
}

/** A kernel's argument, as it lies on the sphere. */
export function sphereParts(wkb: Uint8Array): Parts {
  const parts = partsIn(readShape(wkb));
  return { ...parts, polygons: weld(parts.polygons) };
}

/** As `mapParts`. The whole sphere's ring has no real vertices, and stays. */
export function mapRealParts(parts: Parts, change: (path: Position[]) => Position[]): Parts {
  return mapParts(parts, (path) => (path === WHOLE_SPHERE ? path : change(path)));
}
