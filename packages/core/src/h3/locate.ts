// Points to H3 cells by plain arithmetic, several times quicker than a call into h3-js.
//
// A point is projected onto the nearest face of the icosahedron, rounded to that resolution's hexagon, and the
// hexagon is traced up through its ancestors, which gives the digits as that face sees them. The base cell, and how
// its digits are turned from the face's, are learnt from h3-js the first time that each case is met. A point too
// close to a border for the arithmetic to be sure goes to h3-js too. So every answer is the one that h3-js gives.

import { cellToLatLng, getPentagons, h3IndexToSplitLong, latLngToCell } from "h3-js";
import { RADIANS, type Vector } from "../geodesy/ellipsoid.ts";
import { sinCos } from "../geodesy/sin-cos.ts";
import { cross, dot, mix, unit } from "../sphere/vectors.ts";

/** The twelve pentagons sit on the icosahedron's corners. */
const CORNERS = getPentagons(0).map((cell): Vector => {
  const [latitude, longitude] = cellToLatLng(cell).map((degrees) => degrees * RADIANS) as [number, number];
  return [
    Math.cos(latitude) * Math.cos(longitude),
    Math.cos(latitude) * Math.sin(longitude),
    Math.sin(latitude),
  ];
});

/** For each face: its centre, then its x axis, which points at a corner two base cells away, then its y axis. */
const FACES = Float64Array.from(
  CORNERS.flatMap((a, i) =>
    CORNERS.slice(0, i).flatMap((b, j) =>
      CORNERS.slice(0, j).flatMap((c) => {
        if (Math.min(dot(a, b), dot(b, c), dot(a, c)) < 0.4) return [];
        const centre = unit(mix(mix(a, 1, b, 1), 1, c, 1));
        const toCorner = mix(a, 1 / dot(a, centre), centre, -1);
        const across = mix(toCorner, 2 / dot(toCorner, toCorner), toCorner, 0);
        return [...centre, ...across, ...cross(centre, across)];
      }),
    ),
  ),
);

const SIN_60 = Math.sqrt(3) / 2;
/** Odd resolutions are turned from even ones by the angle with this sine. */
const SIN_TURN = Math.sqrt(3 / 28);
const COS_TURN = Math.sqrt(25 / 28);
const SCALES = Float64Array.from({ length: 16 }, (_, resolution) => Math.sqrt(7) ** resolution);

/** The digit of a step (i, j) from a parent's centre, at 3(i + 1) + (j + 1). */
const DIGITS = Uint8Array.of(1, 3, 7, 5, 0, 2, 7, 4, 6);
const ANTICLOCKWISE = [4, 6, 2, 3, 1, 5];
/** Each digit after so many sixths of a turn, at 8 × turns + digit. */
const TURNED = Uint8Array.from({ length: 48 }, (_, at) => {
  const place = ANTICLOCKWISE.indexOf(at & 7);
  return place < 0 ? at & 7 : (ANTICLOCKWISE[(place + (at >> 3)) % 6] as number);
});

/** By face, base hexagon and first digit other than 0: 8 × the base cell + the turns, or -1 until learnt. */
const learnt = new Int16Array(20 * 64 * 8).fill(-1);
const digits = new Uint8Array(17);

const angles = new Float64Array(4);

const closeness = (face: number, x: number, y: number, z: number): number =>
  x * (FACES[face] as number) + y * (FACES[face + 1] as number) + z * (FACES[face + 2] as number);

/** The nearest face, or -1 unless it is nearer than the next by the margin. */
function nearestFace(x: number, y: number, z: number, margin: number): number {
  let face = 0;
  let best = -1;
  let second = -1;
  for (let at = 0; at < 180; at += 9) {
    const near = closeness(at, x, y, z);
    second = Math.max(second, Math.min(near, best));
    if (near <= best) continue;
    best = near;
    face = at;
  }
  return best - second > margin ? face : -1;
}

/** For each square degree that has been met, its face plus 2, or 1 if it is near the edge of one. */
const facesByDegree = new Uint8Array(181 * 721);

function faceAt(longitude: number, latitude: number, x: number, y: number, z: number): number {
  const square = ((latitude + 90) | 0) * 721 + ((longitude + 360) | 0);
  // Across a square degree, the lead of one face over another changes by less than this margin.
  if (facesByDegree[square] === 0) facesByDegree[square] = nearestFace(x, y, z, 0.05) + 2;
  const face = (facesByDegree[square] as number) - 2;
  return face < 0 ? nearestFace(x, y, z, 1e-12) : face;
}

/** The parent of the hexagon (i, j) of an odd or even level, and the hexagon's digit in it. */
function parentOf(i: number, j: number, isOdd: boolean): [i: number, j: number, digit: number] {
  const parentI = Math.round((isOdd ? 3 * i - j : 2 * i + j) / 7);
  const parentJ = Math.round((isOdd ? i + 2 * j : 3 * j - i) / 7);
  const stepI = i - (isOdd ? 2 * parentI + parentJ : 3 * parentI - parentJ);
  const stepJ = j - (isOdd ? 3 * parentJ - parentI : parentI + 2 * parentJ);
  return [parentI, parentJ, DIGITS[3 * stepI + stepJ + 4] as number];
}

/**
 * Two levels up from an even one, the grid is the same but seven times as large. So the remainders of i and j by 7
 * settle both digits, and what to add to the quotients: these four, at 4(7i + j).
 */
const TWO_LEVELS = Int8Array.from(
  Array.from({ length: 49 }, (_, at) => {
    const [i, j, finer] = parentOf(Math.floor(at / 7), at % 7, false);
    return [...parentOf(i, j, true), finer];
  }).flat(),
);

/** A multiple of 7 that keeps i and j positive, so that dividing rounds down. */
const LIFT = 70_000_000;

/** Fills `digits` from the hexagon (i, j), and gives the case that its base cell falls under. */
function traceUp(face: number, startI: number, startJ: number, resolution: number): number {
  // A hexagon of an odd level is traced from its centre child, whose digit is 0.
  let i = (resolution & 1 ? 3 * startI - startJ : startI) | 0;
  let j = (resolution & 1 ? startI + 2 * startJ : startJ) | 0;
  for (let level = resolution + (resolution & 1); level > 0; level -= 2) {
    const wholeI = ((i + LIFT) / 7) | 0;
    const wholeJ = ((j + LIFT) / 7) | 0;
    const at = 4 * (7 * (i + LIFT - 7 * wholeI) + j + LIFT - 7 * wholeJ);
    i = wholeI - LIFT / 7 + (TWO_LEVELS[at] as number);
    j = wholeJ - LIFT / 7 + (TWO_LEVELS[at + 1] as number);
    digits[level - 1] = TWO_LEVELS[at + 2] as number;
    digits[level] = TWO_LEVELS[at + 3] as number;
  }
  let leading = 0;
  for (let level = 1; level <= resolution && leading === 0; level++) leading = digits[level] as number;
  return (((face / 9) | 0) * 64 + (i + 4) * 8 + j + 4) * 8 + leading;
}

/** The case of the point's cell, with `digits` filled, or -1 if it is too near a border to be sure. */
function classify(longitude: number, latitude: number, resolution: number): number {
  sinCos(latitude, angles, 0);
  sinCos(longitude, angles, 2);
  const x = (angles[1] as number) * (angles[3] as number);
  const y = (angles[1] as number) * (angles[2] as number);
  const z = angles[0] as number;
  const face = faceAt(longitude, latitude, x, y, z);
  if (face < 0) return -1;
  const scale = SCALES[resolution] as number;
  const height = closeness(face, x, y, z);
  const u = closeness(face + 3, x, y, z) / height;
  const v = closeness(face + 6, x, y, z) / height;
  const across = scale * (resolution & 1 ? u * COS_TURN + v * SIN_TURN : u);
  const up = scale * (resolution & 1 ? v * COS_TURN - u * SIN_TURN : v);
  const realJ = up / SIN_60;
  const realI = across + realJ / 2;
  // The point lies in a rhombus of four centres. Its offsets along the three directions to neighbours pick one.
  const i = Math.floor(realI);
  const j = Math.floor(realJ);
  const a = realI - i;
  const b = realJ - j;
  const toI = 1 - 2 * a + b;
  const toJ = 1 - 2 * b + a;
  const toBoth = 1 - a - b;
  const side = Math.min(toI, toJ);
  const corner = Math.min(0, toBoth);
  // H3 finds the distance from the face's centre by an arc cosine, which loses digits close to it.
  const doubt = scale * (1e-11 + 1e-13 / (Math.abs(u) + Math.abs(v)));
  const isSide = side < corner;
  if (Math.abs(side - corner) < doubt || Math.abs(isSide ? toI - toJ : toBoth) < doubt) return -1;
  const both = toBoth < 0 ? 1 : 0;
  return traceUp(
    face,
    i + (isSide ? Number(toI < toJ) : both),
    j + (isSide ? Number(toJ < toI) : both),
    resolution,
  );
}

function assemble(baseAndTurns: number, resolution: number, out: Uint32Array, at: number): void {
  const turned = 8 * (baseAndTurns & 7);
  // Digits 1 to 5, and 6 to 15. Those beyond the resolution are 7.
  let coarse = 0x7fff;
  let fine = 0x3fffffff;
  for (let level = 1; level <= resolution; level++) {
    const cleared = 7 ^ (TURNED[turned + (digits[level] as number)] as number);
    if (level <= 5) coarse ^= cleared << (3 * (5 - level));
    else fine ^= cleared << (3 * (15 - level));
  }
  out[at] = (coarse << 30) | fine;
  out[at + 1] = (1 << 27) | (resolution << 20) | ((baseAndTurns >> 3) << 13) | (coarse >> 2);
}

/** Writes the cell's low and high 32 bits at `out[at]` and the place after. */
export function locateCell(
  longitude: number,
  latitude: number,
  resolution: number,
  out: Uint32Array,
  at: number,
): void {
  const situation = Math.abs(longitude) <= 360 ? classify(longitude, latitude, resolution) : -1;
  const known = situation < 0 ? -1 : (learnt[situation] as number);
  if (known >= 0) {
    assemble(known, resolution, out, at);
    return;
  }
  const [low, high] = h3IndexToSplitLong(latLngToCell(latitude, longitude, resolution));
  for (let turns = 0; turns < 6 && situation >= 0; turns++) {
    const guess = 8 * ((high >> 13) & 127) + turns;
    assemble(guess, resolution, out, at);
    if (out[at] !== low >>> 0 || out[at + 1] !== high >>> 0) continue;
    learnt[situation] = guess;
    return;
  }
  out[at] = low;
  out[at + 1] = high;
}
