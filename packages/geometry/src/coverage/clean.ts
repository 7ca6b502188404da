// Gives each face of a set of polygons to one row, and draws again the rows that this changes.

import { Segments } from "../analysis/rings.ts";
import type { Workers } from "../analysis/workers.ts";
import { degreeSizes } from "../geodesy/ellipsoid.ts";
import { measureRun } from "../indexes/path-store.ts";
import { polygonal } from "../shapes/parts.ts";
import { toWkb } from "../shapes/wkb-write.ts";
import { type EdgeTable, type Scale, unscaled } from "./edge-table.ts";
import { FaceSize } from "./face-size.ts";
import { Faces } from "./faces.ts";
import { nodeEdges } from "./noding.ts";
export interface CleaningOptions {
  readonly geodesic: boolean;
  /** Distances. Without them, only rounding errors are snapped, and only slivers are filled. */
  readonly snap: number | undefined;
  readonly gap: number | undefined;
}

export interface Cleaned {
  /** The new shapes of the rows that changed. */
  readonly shapes: Map<number, Uint8Array>;
  readonly gapsFilled: number;
  readonly emptied: number;
}

/** The usual snap, as a share of the extent, and at most in metres. */
const USUAL_SNAP = 1e-8;
const USUAL_SNAP_METRES = 0.01;
/** A sliver is narrower than this share of the size of each row beside it, which is the root of its area. */
const SLIVER = 0.02;

const NOBODY = -1;

/** Which row holds each face. */
class Allotment {
  readonly holders: Int32Array;
  private readonly faces: Faces;
  private readonly scale: Scale;
  private readonly covers: Map<number, number[]>;
  private readonly isChanged: Uint8Array;
  private areas: Float64Array | undefined;

  constructor(faces: Faces, scale: Scale, isChanged: Uint8Array) {
    this.faces = faces;
    this.scale = scale;
    this.isChanged = isChanged;
    this.covers = faces.covers();
    this.holders = new Int32Array(faces.outside + 1).fill(NOBODY);
    for (const [face, rows] of this.covers) if (rows.length === 1) this.holders[face] = rows[0] as number;
  }

  /** What a row covered to start with. */
  private areaOf(row: number): number {
    if (!this.areas) {
      this.areas = new Float64Array(this.isChanged.length);
      for (const [face, rows] of this.covers) {
        const { area } = new FaceSize(this.faces, face, this.scale);
        for (const one of rows) (this.areas[one] as number) += area;
      }
    }
    return this.areas[row] as number;
  }

  /** An overlap goes to the row with which it has the longest border, unless another would be left with nothing. */
  settleOverlaps(): void {
    const { holders } = this;
    const overlaps = [...this.covers].filter(([, rows]) => rows.length > 1);
    const landed = new Set(holders);
    for (const [face, rows] of overlaps)
      holders[face] =
        rows.filter((row) => !landed.has(row)).sort((a, b) => this.areaOf(a) - this.areaOf(b))[0] ?? NOBODY;
    for (let open = overlaps.filter(([face]) => holders[face] === NOBODY); open.length > 0; ) {
      const winners = open.map(([face, rows]) =>
        longest(this.bordersOf(new FaceSize(this.faces, face, this.scale)), rows),
      );
      const isStuck = winners.every((row) => row === NOBODY);
      for (const [i, [face, rows]] of open.entries())
        holders[face] = isStuck ? (rows[0] as number) : (winners[i] as number);
      open = open.filter(([face]) => holders[face] === NOBODY);
    }
    for (const [face, rows] of overlaps)
      for (const row of rows) if (row !== holders[face]) this.isChanged[row] = 1;
  }

  /** Gives each narrow gap to the row with which it has the longest border, and counts them. */
  fillGaps(width: number | undefined): number {
    let count = 0;
    for (const [face, covering] of width === 0 ? [] : this.covers) {
      if (covering.length > 0) continue;
      const size = new FaceSize(this.faces, face, this.scale);
      const borders = this.bordersOf(size);
      const rows = [...borders.keys()].sort((a, b) => a - b);
      // A hole in one row was drawn on purpose.
      if (rows.length < (width === undefined ? 2 : 1)) continue;
      const smallest = (): number => rows.reduce((least, row) => Math.min(least, this.areaOf(row)), Infinity);
      if (!size.isNarrowerThan(width ?? SLIVER * Math.sqrt(smallest()))) continue;
      this.holders[face] = longest(borders, rows);
      this.isChanged[this.holders[face] as number] = 1;
      count++;
    }
    return count;
  }

  private bordersOf(size: FaceSize): Map<number, number> {
    const lengths = new Map<number, number>();
    for (const [i, side] of size.sides.entries()) {
      const row = this.holders[this.faces.leftOf(side ^ 1)] as number;
      if (row !== NOBODY) lengths.set(row, (lengths.get(row) ?? 0) + size.lengthOf(i));
    }
    return lengths;
  }
}

/** The first of the rows wins a tie. */
function longest(borders: Map<number, number>, rows: readonly number[]): number {
  return rows.reduce(
    (best, row) => ((borders.get(row) ?? 0) > (borders.get(best) ?? 0) * (1 + 1e-9) ? row : best),
    NOBODY,
  );
}

function usualSnap({ xy, vertexCount }: EdgeTable, geodesic: boolean): number {
  const box = new Float64Array(4);
  measureRun(xy.data, 0, vertexCount - 1, box, 0);
  const snap =
    USUAL_SNAP * Math.hypot((box[2] as number) - (box[0] as number), (box[3] as number) - (box[1] as number));
  return geodesic ? Math.min(USUAL_SNAP_METRES, snap * degreeSizes(0)[0]) : snap;
}

/** `rows` is how many the table was given, numbered from 0. */
export async function cleanCoverage(
  table: EdgeTable,
  rows: number,
  { geodesic, snap, gap }: CleaningOptions,
  workers: Workers,
): Promise<Cleaned> {
  const scale: Scale = geodesic ? (latitude) => degreeSizes(Math.min(89.9, Math.abs(latitude))) : unscaled;
  const isChanged = new Uint8Array(rows);
  await nodeEdges(table, { distance: snap ?? usualSnap(table, geodesic), scale }, isChanged, workers);
  const faces = new Faces(table);
  await workers.pause();
  const allotment = new Allotment(faces, scale, isChanged);
  await workers.pause();
  allotment.settleOverlaps();
  await workers.pause();
  const gapsFilled = allotment.fillGaps(gap);
  const { holders } = allotment;
  const holdings = new Map(
    [...isChanged.keys()].filter((row) => isChanged[row]).map((row) => [row, [] as number[]]),
  );
  for (const [face, row] of holders.entries()) holdings.get(row)?.push(face);
  const shapes = new Map<number, Uint8Array>();
  let emptied = 0;
  for (const [row, own] of holdings) {
    const outline = new Segments();
    for (const face of own)
      for (const side of faces.sidesOf(face))
        if (holders[faces.leftOf(side ^ 1)] !== row)
          outline.add(faces.startOf(side), faces.startOf(side ^ 1));
    shapes.set(row, toWkb(polygonal(outline.polygons(table.xy.data))));
    if (own.length === 0) emptied++;
    await workers.pause();
  }
  return { shapes, gapsFilled, emptied };
}
