// S2 cells, as tokens. A set of cells crosses to and from SQL as its tokens with commas between.

import type { Position } from "geojson";
import { s2 } from "s2js";
import { checkedLatitude, RADIANS, type Vector } from "../geodesy/ellipsoid.ts";
import { eachRow } from "../kernel.ts";
import { toWkb } from "../shapes/wkb-write.ts";
import { positionOf, signedArea, vectorOf } from "./vectors.ts";
import { sphereParts, WHOLE_SPHERE } from "./weld.ts";

const { cellid } = s2;

const pointOf = ([x, y, z]: Vector): s2.Point => new s2.Point(x, y, z);
const placeOf = ({ x, y, z }: s2.Point): Position => positionOf([x, y, z]);

function cellOf(token: string): bigint | undefined {
  const cell = /^[\da-f]{1,16}$/i.test(token) ? BigInt(`0x${token.padEnd(16, "0")}`) : 0n;
  return cell !== 0n && cellid.valid(cell) ? cell : undefined;
}

/** A body that gives null for a token that is no cell. */
const ofCell = <Rest extends unknown[]>(
  compute: (cell: bigint, ...rest: Rest) => unknown,
): ReturnType<typeof eachRow> =>
  eachRow((token: string, ...rest: Rest) => {
    const cell = cellOf(token);
    return cell === undefined ? null : compute(cell, ...rest);
  });

function ofSets(compute: (a: s2.CellUnion, b: s2.CellUnion) => unknown): ReturnType<typeof eachRow> {
  return eachRow((...texts: [string, string]) => {
    const lists = texts.map((text) => text.split(",").filter(Boolean).map(cellOf));
    if (lists.flat().includes(undefined)) return null;
    const [a, b] = lists.map((cells) => {
      const set = new s2.CellUnion();
      for (const cell of cells) set.push(cell as bigint);
      set.normalize();
      return set;
    }) as [s2.CellUnion, s2.CellUnion];
    return compute(a, b);
  });
}

const tokensOf = (cells: readonly bigint[]): string =>
  Array.from(cells, (cell) => cellid.toToken(cell)).join();

export const s2Cell = eachRow((longitude: number, latitude: number, level: number) => {
  // As S2 itself does it, so that a point on a border falls on the same side.
  const [turn, rise] = [longitude * RADIANS, checkedLatitude(latitude) * RADIANS];
  if (!Number.isFinite(turn)) return null;
  const point = pointOf([Math.cos(turn) * Math.cos(rise), Math.sin(turn) * Math.cos(rise), Math.sin(rise)]);
  return cellid.toToken(cellid.parent(cellid.fromPoint(point), level));
});

export const s2Level = ofCell((cell) => cellid.level(cell));
export const s2Parent = ofCell((cell, level: number) =>
  level > cellid.level(cell) ? null : cellid.toToken(cellid.parent(cell, level)),
);
export const s2Centre = ofCell((cell) => toWkb({ type: "Point", coordinates: placeOf(cellid.point(cell)) }));

export const s2Outline = ofCell((cell) => {
  const square = s2.Cell.fromCellID(cell);
  return toWkb({
    type: "Polygon",
    coordinates: [[0, 1, 2, 3, 0].map((corner) => placeOf(square.vertex(corner)))],
  });
});

export const s2Contains = ofSets((a, b) => a.contains(b));
export const s2Intersects = ofSets((a, b) => a.intersects(b));
export const s2Union = ofSets((a, b) => tokensOf(s2.CellUnion.fromUnion(a, b)));
export const s2Intersection = ofSets((a, b) => tokensOf(s2.CellUnion.fromIntersection(a, b)));

function pointsOf(path: readonly Position[]): s2.Point[] {
  const vectors = path.map(vectorOf);
  return vectors.filter((vector, i) => vector.join() !== vectors[i - 1]?.join()).map(pointOf);
}

function loopOf(ring: Position[]): s2.Loop {
  return new s2.Loop(pointsOf(signedArea(ring.map(vectorOf)) < 0 ? ring.toReversed() : ring).slice(1));
}

/** What the coverer asks of a shape. */
interface Region {
  cellUnionBound(): bigint[];
  containsCell(cell: s2.Cell): boolean;
  intersectsCell(cell: s2.Cell): boolean;
}

function regionOf([outer = [], ...inner]: Position[][]): Region {
  if (pointsOf(outer).length < 4 && outer !== WHOLE_SPHERE) return new s2.Polyline(pointsOf(outer));
  const shell = outer === WHOLE_SPHERE ? s2.Cap.fullCap() : loopOf(outer);
  const holes = inner.filter((ring) => pointsOf(ring).length > 3).map(loopOf);
  return {
    cellUnionBound: () => shell.cellUnionBound(),
    containsCell: (cell) => shell.containsCell(cell) && !holes.some((hole) => hole.intersectsCell(cell)),
    intersectsCell: (cell) => shell.intersectsCell(cell) && !holes.some((hole) => hole.containsCell(cell)),
  };
}

export const s2Covering = eachRow((wkb: Uint8Array, maxCells: number, maxLevel: number) => {
  const { points, lines, polygons } = sphereParts(wkb);
  const regions: Region[] = [
    ...points.map((point) => pointOf(vectorOf(point))),
    ...lines.map((line) => new s2.Polyline(pointsOf(line))),
    ...polygons.map(regionOf),
  ];
  if (regions.length === 0) return "";
  const region: Region = {
    cellUnionBound: () => regions.flatMap((one) => one.cellUnionBound()),
    containsCell: (cell) => regions.some((one) => one.containsCell(cell)),
    intersectsCell: (cell) => regions.some((one) => one.intersectsCell(cell)),
  };
  return tokensOf(new s2.RegionCoverer({ maxCells, maxLevel }).covering(region as never));
});
