// Points spread over a shape, evenly by true area or length. Nothing is tried and rejected, so slivers cost no more.

import type { Position } from "geojson";
import { degreeSizes } from "../geodesy/ellipsoid.ts";
import { lastAtMost } from "../indexes/growing.ts";
import type { FlatLists, KernelBody } from "../kernel.ts";
import { type Random, seeded } from "../random.ts";
import { partsOf, xOf, yOf } from "../shapes/parts.ts";
import { Scanlines } from "./scanlines.ts";
import { Track } from "./track.ts";

type Pattern = "random" | "regular" | "hexagonal";

function runningTotals(sizes: readonly number[]): Float64Array {
  const totals = new Float64Array(sizes.length + 1);
  for (const [i, size] of sizes.entries()) totals[i + 1] = (totals[i] as number) + size;
  return totals;
}

/** The index of the item in which a share of the total falls, and the share of that item. */
function locate(totals: Float64Array, share: number): [number, number] {
  const target = share * (totals.at(-1) as number);
  const i = Math.min(lastAtMost(totals, target), totals.length - 2);
  return [i, (target - (totals[i] as number)) / ((totals[i + 1] as number) - (totals[i] as number)) || 0];
}

/** A horizontal strip, with the true area per unit of y at its two edges. */
interface Strip {
  readonly low: number;
  readonly high: number;
  readonly below: number;
  readonly above: number;
}

const STRIP_DEGREES = 0.05;

const scaleAt = (y: number, geodesic: boolean): [number, number] => (geodesic ? degreeSizes(y) : [1, 1]);

function stripsOf(lines: Scanlines, geodesic: boolean): Strip[] {
  const strips: Strip[] = [];
  for (let i = 1; i < lines.levels.length; i++) {
    const [bottom, top] = [lines.levels[i - 1] as number, lines.levels[i] as number];
    const density = (y: number): number =>
      lines.widthAt(bottom, y) * scaleAt(y, geodesic).reduce((a, b) => a * b);
    const steps = geodesic ? Math.ceil((top - bottom) / STRIP_DEGREES) : 1;
    for (let step = 0; step < steps; step++) {
      const [low = 0, high = 0] = [step, step + 1].map((at) =>
        Math.min(top, bottom + ((top - bottom) * at) / steps),
      );
      strips.push({ low, high, below: density(low), above: density(high) });
    }
  }
  lines.rewind();
  return strips;
}

const areaOf = ({ low, high, below, above }: Strip): number => ((below + above) / 2) * (high - low);

/** Polygons that are swept together. */
interface Patch {
  readonly lines: Scanlines;
  readonly strips: readonly Strip[];
  readonly area: number;
}

/** A sweep looks at every edge that it crosses, so many polygons are taken a few at a time. */
const PATCH_POLYGONS = 16;

function patchOf(polygons: readonly Position[][][], geodesic: boolean): Patch {
  const lines = new Scanlines(polygons);
  const strips = stripsOf(lines, geodesic);
  return { lines, strips, area: strips.reduce((sum, strip) => sum + areaOf(strip), 0) };
}

/** How many of the points fall in each patch, by chance. */
function sharesOf(areas: readonly number[], count: number, random: Random): Uint32Array {
  if (areas.length === 1) return Uint32Array.of(count);
  const [totals, shares] = [runningTotals(areas), new Uint32Array(areas.length)];
  for (let i = 0; i < count; i++) (shares[locate(totals, random())[0]] as number)++;
  return shares;
}

/** Adds points, and shuffles them among those in `out` from `start` on. */
function scatter(
  { lines, strips }: Patch,
  count: number,
  random: Random,
  out: number[],
  start: number,
): void {
  const totals = runningTotals(strips.map(areaOf));
  const heights = Float64Array.from({ length: count }, () => {
    const [i, share] = locate(totals, random());
    const { low, high, below, above } = strips[i] as Strip;
    // The inverse of the area under a density that changes evenly.
    const rise =
      (share * (below + above)) / (below + Math.sqrt(below ** 2 + share * (above ** 2 - below ** 2)));
    return Math.min(low + (high - low) * (rise || 0), high - Math.abs(high) * Number.EPSILON);
  }).sort();
  for (const y of heights) {
    const spans = lines.spansAt(y);
    const [i, share] = locate(runningTotals(spans.map(([west, east]) => east - west)), random());
    const [west, east] = spans[i] as [number, number];
    // The sweep runs from south to north, so each point swaps with an earlier one, which shuffles them.
    const at = start + 2 * Math.floor(random() * ((out.length - start) / 2 + 1));
    out.push(out[at] ?? 0, out[at + 1] ?? 0);
    [out[at], out[at + 1]] = [west + (east - west) * share, y];
  }
}

function layOut(
  lines: Scanlines,
  area: number,
  count: number,
  pattern: Pattern,
  random: Random,
  geodesic: boolean,
  out: number[],
): void {
  const squeeze = pattern === "hexagonal" ? Math.sqrt(3) / 2 : 1;
  const spacing = Math.sqrt(area / count / squeeze);
  const [bottom, top] = [lines.levels[0] as number, lines.levels.at(-1) as number];
  const rise = (y: number): number => (spacing * squeeze) / scaleAt(Math.min(y, top), geodesic)[1];
  let [phase, origin] = [random(), NaN];
  for (let y = bottom + random() * rise(bottom); y < top; y += rise(y + rise(y) / 2)) {
    const step = spacing / scaleAt(y, geodesic)[0];
    for (const [west, east] of lines.spansAt(y)) {
      if (Number.isNaN(origin)) origin = west;
      for (let i = Math.ceil((west - origin) / step - phase); origin + (i + phase) * step < east; i++)
        out.push(origin + (i + phase) * step, y);
    }
    if (pattern === "hexagonal") phase = (phase + 0.5) % 1;
  }
}

function sampleInto(
  out: number[],
  wkb: Uint8Array,
  count: number,
  pattern: Pattern,
  random: Random,
  geodesic: boolean,
): void {
  const { points, lines, polygons } = partsOf(wkb);
  const patchAt = (i: number): Patch =>
    patchOf(polygons.slice(i * PATCH_POLYGONS, (i + 1) * PATCH_POLYGONS), geodesic);
  // Patches are made again when needed, since all of them at once would take far more memory than the shapes.
  const first = patchAt(0);
  const areas = Array.from(
    { length: Math.ceil(polygons.length / PATCH_POLYGONS) },
    (_, i) => (i ? patchAt(i) : first).area,
  );
  const area = areas.reduce((sum, one) => sum + one, 0);
  if (area > 0 && pattern === "random") {
    const start = out.length;
    for (const [i, share] of sharesOf(areas, count, random).entries())
      if (share > 0) scatter(i ? patchAt(i) : first, share, random, out, start);
  } else if (area > 0) layOut(new Scanlines(polygons), area, count, pattern, random, geodesic, out);
  else if (lines.length + points.length > 0) {
    const tracks = (lines.length > 0 ? lines : points.map((point) => [point])).map(
      (line) => new Track(line, geodesic),
    );
    const totals = runningTotals(tracks.map(({ length }) => (lines.length > 0 ? length : 1)));
    const phase = random();
    for (let i = 0; i < count; i++) {
      const [index, share] = locate(totals, pattern === "random" ? random() : (i + phase) / count);
      const track = tracks[index] as Track;
      const position: Position = track.positionAt(track.stationAt(share));
      out.push(xOf(position), yOf(position));
    }
  }
}

/** For each row, the x and y of its points in turn. */
export const sampleCoordinates: KernelBody = (columns, rows): FlatLists => {
  const out: number[] = [];
  const lengths = new Uint32Array(rows);
  for (let row = 0; row < rows; row++) {
    const [wkb, count, pattern, seed, geodesic] = columns.map((column) => column[row]) as [
      Uint8Array | null,
      number,
      Pattern,
      number,
      boolean,
    ];
    const before = out.length;
    if (wkb && count > 0) sampleInto(out, wkb, count, pattern, seeded(seed), geodesic);
    lengths[row] = out.length - before;
  }
  return { lengths, items: Float64Array.from(out) };
};
