// The kernels that ask h3-js. SQL has turned any cell that is not valid into null, which arrives here as 0.
import { PintailError } from "@pintail/base";
import type { Position } from "geojson";
import * as h3 from "h3-js";
import { signedDrawnArea } from "../geodesy/measures.ts";
import { eachRow, type KernelBody } from "../kernel.ts";
import { between, boundsOf, partsOf, xOf } from "../shapes/parts.ts";

/** For one row, and for the 2,048 rows that are worked on together. */
const [MOST_IN_ROW, MOST_AT_ONCE] = [20_000_000, 100_000_000];

const hex = (cell: bigint): string => cell.toString(16);

function ofCell<Rest extends unknown[]>(compute: (cell: string, ...rest: Rest) => unknown): KernelBody {
  return eachRow((cell: bigint, ...rest: Rest) => (cell === 0n ? null : compute(hex(cell), ...rest)));
}

/** h3-js throws where there is no answer, as for a distance across a pentagon. */
function orNull<T>(compute: () => T): T | null {
  try {
    return compute();
  } catch {
    return null;
  }
}

function packed(cells: readonly string[]): BigInt64Array {
  const words = new Uint32Array(2 * cells.length);
  for (const [i, cell] of cells.entries()) {
    words[2 * i] = Number.parseInt(cell.slice(-8), 16);
    words[2 * i + 1] = Number.parseInt(cell.slice(0, -8), 16);
  }
  return new BigInt64Array(words.buffer);
}

/** A list of cells for each row. All are estimated before any is made, so that too many are refused at once. */
function cellLists<Args extends unknown[]>(
  plan: (...args: Args) => { estimate: number; make(): BigInt64Array } | null,
): KernelBody {
  return (columns, count) => {
    const plans = eachRow(plan)(columns, count) as ReturnType<typeof plan>[];
    const estimates = plans.map((one) => one?.estimate ?? 0);
    const [largest, sum] = [Math.max(...estimates), estimates.reduce((a, b) => a + b)];
    if (largest > MOST_IN_ROW || sum > MOST_AT_ONCE) {
      const [estimate, limit] = (largest > MOST_IN_ROW ? [largest, MOST_IN_ROW] : [sum, MOST_AT_ONCE]).map(
        (n) => Number(n.toPrecision(3)).toLocaleString("en"),
      );
      const subject = largest > MOST_IN_ROW ? "A row" : "A batch of rows";
      throw new PintailError(
        "LIMIT_EXCEEDED",
        `${subject} would have about ${estimate} cells, and ${limit} is the most.`,
        {
          hint: "Use a coarser resolution, or a smaller area.",
        },
      );
    }
    const lists = plans.map((one) => one?.make() ?? []);
    const items = new BigInt64Array(lists.reduce((size, { length }) => size + length, 0));
    let at = 0;
    for (const list of lists) {
      items.set(list, at);
      at += list.length;
    }
    return { lengths: Uint32Array.from(lists, ({ length }) => length), items };
  };
}

const listing = <Rest extends unknown[]>(
  estimate: (cell: string, ...rest: Rest) => number,
  list: (cell: string, ...rest: Rest) => string[],
): KernelBody =>
  cellLists((cell: bigint, ...rest: Rest) =>
    cell === 0n
      ? null
      : { estimate: estimate(hex(cell), ...rest), make: () => packed(list(hex(cell), ...rest)) },
  );

export const h3Longitude = ofCell((cell) => h3.cellToLatLng(cell)[1]);
export const h3Latitude = ofCell((cell) => h3.cellToLatLng(cell)[0]);
export const h3Area = ofCell((cell) => h3.cellArea(cell, h3.UNITS.m2));
export const h3ChildPosition = ofCell((cell, resolution: number) =>
  orNull(() => h3.cellToChildPos(cell, resolution)),
);
export const h3GridDistance = ofCell((cell, other: bigint) =>
  other === 0n ? null : orNull(() => h3.gridDistance(cell, hex(other))),
);
export const h3Vertex = ofCell((cell, corner: number) =>
  corner in [0, 1, 2, 3, 4, 5] ? orNull(() => BigInt(`0x${h3.cellToVertex(cell, corner)}`)) : null,
);
export const h3IsVertex = eachRow((vertex: bigint) => vertex > 0n && h3.isValidVertex(hex(vertex)));
export const h3VertexOrdinate = ofCell((vertex, axis: number) =>
  h3.isValidVertex(vertex) ? h3.vertexToLatLng(vertex)[1 - axis] : null,
);

export const h3Faces = cellLists((cell: bigint) =>
  cell === 0n
    ? null
    : { estimate: 5, make: () => BigInt64Array.from(h3.getIcosahedronFaces(hex(cell)), BigInt) },
);
export const h3Vertexes = listing(() => 6, h3.cellToVertexes);
export const h3Children = listing(
  (cell, resolution: number) => 7 ** (resolution - h3.getResolution(cell)),
  h3.cellToChildren,
);
export const h3Disk = listing((_, steps: number) => 3 * steps * (steps + 1) + 1, h3.gridDisk);
// Near a pentagon, a ring is found by way of its whole disk.
export const h3Ring = listing(
  (_, steps: number) => (steps > 2500 ? 3 * steps * steps : 6 * steps),
  h3.gridRing,
);

/** Takes cells of any resolutions, with repeats, and leaves none that another holds. */
export const h3Compact = cellLists((given: (bigint | null)[]) => ({
  estimate: 0,
  make() {
    const all = new Set(given.flatMap((cell) => (cell ? hex(cell) : [])));
    const levels = Array.from({ length: 16 }, (): string[] => []);
    for (const cell of all) levels[h3.getResolution(cell)]?.push(cell);
    const used = [...levels.keys()].filter((level) => levels[level]?.length);
    const kept: string[] = [];
    for (let level = 15; level >= 0; level--) {
      const isFree = (cell: string): boolean =>
        !used.some((above) => above < level && all.has(h3.cellToParent(cell, above)));
      for (const cell of h3.compactCells((levels[level] as string[]).filter(isFree)))
        (h3.getResolution(cell) === level ? kept : (levels[h3.getResolution(cell)] as string[])).push(cell);
    }
    return packed(kept).sort();
  },
}));

const MODES = {
  center: "containmentCenter",
  overlap: "containmentOverlapping",
  full: "containmentFull",
} as const;

/** H3 takes an edge that spans over 180° to go the other way round. */
function withShortEdges(ring: readonly Position[]): Position[] {
  return ring.flatMap((to, i) => {
    const from = ring[i - 1] ?? to;
    const steps = Math.ceil(Math.abs(xOf(to) - xOf(from)) / 90) || 1;
    return Array.from({ length: steps }, (_, step) => between(from, to, (step + 1) / steps));
  });
}

const cellsOf = (polygons: readonly Position[][][], resolution: number, mode: keyof typeof MODES): string[] =>
  polygons.flatMap((rings) =>
    h3.polygonToCellsExperimental(rings.map(withShortEdges), resolution, MODES[mode], true),
  );

function isAtSeam(cell: string): boolean {
  const longitudes = h3.cellToBoundary(cell, true).map(xOf);
  return Math.max(...longitudes) - Math.min(...longitudes) > 180;
}

/** The cells along 180°, between the latitudes at which the polygons reach it from both sides. */
function seamCells(polygons: readonly Position[][][], resolution: number): string[] {
  const onSeam = polygons.flat(2).filter((position) => Math.abs(xOf(position)) >= 180);
  if (new Set(onSeam.map((position) => Math.sign(xOf(position)))).size < 2) return [];
  const [, south, , north] = boundsOf([onSeam]);
  const steps = Math.ceil((north - south) / (h3.getHexagonEdgeLengthAvg(resolution, h3.UNITS.km) / 112)) || 1;
  const met = new Set(
    Array.from({ length: steps + 1 }, (_, i) =>
      h3.latLngToCell(south + ((north - south) * i) / steps, 180, resolution),
    ),
  );
  return [...new Set([...met].flatMap((cell) => h3.gridDisk(cell, 1)))].filter(isAtSeam);
}

/** The mode `"seam"` gives the cells that `"full"` leaves out, for the caller to test. */
export const h3Fill = cellLists((wkb: Uint8Array, resolution: number, mode: keyof typeof MODES | "seam") => {
  const { polygons } = partsOf(wkb);
  const area = polygons
    .flatMap((rings) => rings.map((ring, i) => (i === 0 ? 1 : -1) * Math.abs(signedDrawnArea(ring))))
    .reduce((a, b) => a + b, 0);
  return {
    estimate: area / h3.getHexagonAreaAvg(resolution, h3.UNITS.m2),
    make() {
      if (mode === "seam") return packed(seamCells(polygons, resolution));
      const found = cellsOf(polygons, resolution, mode);
      const [west, , east] = boundsOf(polygons.flat());
      const cells = packed(
        mode === "full" && east - west >= 360 ? found.filter((cell) => !isAtSeam(cell)) : found,
      ).sort();
      return polygons.length > 1 ? cells.filter((cell, i) => cell !== cells[i - 1]) : cells;
    },
  };
});
