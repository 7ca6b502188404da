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

/** Corners that share an edge have a cosine of 0.447, and all other pairs a negative one. */
const LEAST_COSINE_OF_EDGE = 0.4;
const FACE_COUNT = 20;
/** A face takes nine numbers in `FACES`, and is known by the place of its first. */
const FACE_SIZE = 9;
const X_AXIS = 3;
const Y_AXIS = 6;

/** For each face: its centre, then its x axis, which points at a corner two base cells away, then its y axis. */
const FACES = Float64Array.from(
  CORNERS.flatMap((a, i) =>
    CORNERS.slice(0, i).flatMap((b, j) =>
      CORNERS.slice(0, j).flatMap((c) => {
        if (Math.min(dot(a, b), dot(b, c), dot(a, c)) < LEAST_COSINE_OF_EDGE) return [];
        const centre = unit(mix(mix(a, 1, b, 1), 1, c, 1));
        const toCorner = mix(a, 1 / dot(a, centre), centre, -1);
        const across = mix(toCorner, 2 / dot(toCorner, toCorner), toCorner, 0);
        return [...centre, ...across, ...cross(centre, across)];
      }),
    ),
  ),
);

const FINEST = 15;
/** Each level has this many times the cells of the one above. */
const APERTURE = 7;
const SIN_60 = Math.sqrt(3) / 2;
/** Odd resolutions are turned from even ones by the angle with this sine. */
const SIN_TURN = Math.sqrt(3 / 28);
const COS_TURN = Math.sqrt(25 / 28);
const SCALES = Float64Array.from(
  { length: FINEST + 1 },
  (_, resolution) => Math.sqrt(APERTURE) ** resolution,
);

/** A digit takes three bits. It is 0 to 6, or 7 beyond the cell's resolution. */
const DIGIT_BITS = 3;
const DIGIT_VALUES = 8;
const NO_DIGIT = 7;
/** The digit of a step (i, j) from a parent's centre, at 3(i + 1) + (j + 1). */
const DIGITS = Uint8Array.of(1, 3, NO_DIGIT, 5, 0, 2, NO_DIGIT, 4, 6);
const SIDES = 6;
const ANTICLOCKWISE = [4, 6, 2, 3, 1, 5];
/** Each digit after so many sixths of a turn, at 8 × turns + digit. */
const TURNED = Uint8Array.from({ length: SIDES * DIGIT_VALUES }, (_, at) => {
  const [turns, digit] = [Math.floor(at / DIGIT_VALUES), at % DIGIT_VALUES];
  const place = ANTICLOCKWISE.indexOf(digit);
  return place < 0 ? digit : (ANTICLOCKWISE[(place + turns) % SIDES] as number);
});

/** On a face, a base hexagon's i and j are each from -4 to 3. */
const BASE_SPAN = 8;
/** A base cell and its turns are kept as one number, with the turns in these low bits. */
const TURN_BITS = 3;
const TURN_MASK = 7;
/** By face, base hexagon and first digit other than 0: the base cell and its turns, or -1 until learnt. */
const learnt = new Int16Array(FACE_COUNT * BASE_SPAN ** 2 * DIGIT_VALUES).fill(-1);
/** By level, with room for the centre child that an odd level is traced from. */
const digits = new Uint8Array(FINEST + 2);

const angles = new Float64Array(4);

const closeness = (face: number, x: number, y: number, z: number): number =>
  x * (FACES[face] as number) + y * (FACES[face + 1] as number) + z * (FACES[face + 2] as number);

/** The nearest face, or -1 unless it is nearer than the next by the margin. */
function nearestFace(x: number, y: number, z: number, margin: number): number {
  let face = 0;
  let best = -1;
  let second = -1;
  for (let at = 0; at < FACE_COUNT * FACE_SIZE; at += FACE_SIZE) {
    const near = closeness(at, x, y, z);
    second = Math.max(second, Math.min(near, best));
    if (near <= best) continue;
    best = near;
    face = at;
  }
  return best - second > margin ? face : -1;
}

/** Whole latitudes from -90 to 90, and whole longitudes from -360 to 360. */
const LATITUDES = 181;
const LONGITUDES = 721;
/** Across a square degree, the lead of one face over another changes by less than this. */
const LEAD_WITHIN_DEGREE = 0.05;
/** A lead this small may be rounding. */
const LEAST_LEAD = 1e-12;
/** Added to what `nearestFace` gives, so that 0 is left for a square that has not been met. */
const MET = 2;
const facesByDegree = new Uint8Array(LATITUDES * LONGITUDES);

function faceAt(longitude: number, latitude: number, x: number, y: number, z: number): number {
  const square = ((latitude + 90) | 0) * LONGITUDES + ((longitude + 360) | 0);
  if (facesByDegree[square] === 0) facesByDegree[square] = nearestFace(x, y, z, LEAD_WITHIN_DEGREE) + MET;
  const face = (facesByDegree[square] as number) - MET;
  return face < 0 ? nearestFace(x, y, z, LEAST_LEAD) : face;
}

/** The parent of the hexagon (i, j) of an odd or even level, and the hexagon's digit in it. */
function parentOf(i: number, j: number, isOdd: boolean): [i: number, j: number, digit: number] {
  const parentI = Math.round((isOdd ? 3 * i - j : 2 * i + j) / APERTURE);
  const parentJ = Math.round((isOdd ? i + 2 * j : 3 * j - i) / APERTURE);
  const stepI = i - (isOdd ? 2 * parentI + parentJ : 3 * parentI - parentJ);
  const stepJ = j - (isOdd ? 3 * parentJ - parentI : parentI + 2 * parentJ);
  return [parentI, parentJ, DIGITS[3 * (stepI + 1) + stepJ + 1] as number];
}

/**
 * Two levels up from an even one, the grid is the same but seven times as large. So the remainders of i and j by 7
 * settle both digits, and what to add to the quotients: these four, at 4(7i + j).
 */
const TWO_LEVELS = Int8Array.from(
  Array.from({ length: APERTURE ** 2 }, (_, at) => {
    const [i, j, finer] = parentOf(Math.floor(at / APERTURE), at % APERTURE, false);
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
    const wholeI = ((i + LIFT) / APERTURE) | 0;
    const wholeJ = ((j + LIFT) / APERTURE) | 0;
    const restI = i + LIFT - APERTURE * wholeI;
    const restJ = j + LIFT - APERTURE * wholeJ;
    const at = 4 * (APERTURE * restI + restJ);
    i = wholeI - LIFT / APERTURE + (TWO_LEVELS[at] as number);
    j = wholeJ - LIFT / APERTURE + (TWO_LEVELS[at + 1] as number);
    digits[level - 1] = TWO_LEVELS[at + 2] as number;
    digits[level] = TWO_LEVELS[at + 3] as number;
  }
  let leading = 0;
  for (let level = 1; level <= resolution && leading === 0; level++) leading = digits[level] as number;
  const hexagon = (i + BASE_SPAN / 2) * BASE_SPAN + j + BASE_SPAN / 2;
  return (((face / FACE_SIZE) | 0) * BASE_SPAN * BASE_SPAN + hexagon) * DIGIT_VALUES + leading;
}

/** How far H3's own arithmetic may be from this, in base cells. */
const ROUNDING = 1e-11;
/** H3 finds the distance from the face's centre by an arc cosine, which loses digits close to it. */
const ARC_COSINE_ROUNDING = 1e-13;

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
  const u = closeness(face + X_AXIS, x, y, z) / height;
  const v = closeness(face + Y_AXIS, x, y, z) / height;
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
  const doubt = scale * (ROUNDING + ARC_COSINE_ROUNDING / (Math.abs(u) + Math.abs(v)));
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

// A cell's 64 bits are, from the top: its mode, resolution, base cell and 15 digits. These places are in the high half.
const CELL_MODE = 1 << 27;
const RESOLUTION_SHIFT = 20;
const BASE_CELL_SHIFT = 13;
const BASE_CELL_MASK = 127;
/** The first five digits straddle the two halves. The other ten fill the low 30 bits. */
const COARSE_LEVELS = 5;
const FINE_BITS = DIGIT_BITS * (FINEST - COARSE_LEVELS);
const NO_COARSE_DIGITS = (1 << (DIGIT_BITS * COARSE_LEVELS)) - 1;
const NO_FINE_DIGITS = (1 << FINE_BITS) - 1;

function assemble(baseAndTurns: number, resolution: number, out: Uint32Array, at: number): void {
  const turned = DIGIT_VALUES * (baseAndTurns & TURN_MASK);
  const baseCell = baseAndTurns >> TURN_BITS;
  let coarse = NO_COARSE_DIGITS;
  let fine = NO_FINE_DIGITS;
  for (let level = 1; level <= resolution; level++) {
    const cleared = NO_DIGIT ^ (TURNED[turned + (digits[level] as number)] as number);
    if (level <= COARSE_LEVELS) coarse ^= cleared << (DIGIT_BITS * (COARSE_LEVELS - level));
    else fine ^= cleared << (DIGIT_BITS * (FINEST - level));
  }
  out[at] = (coarse << FINE_BITS) | fine;
  out[at + 1] =
    CELL_MODE |
    (resolution << RESOLUTION_SHIFT) |
    (baseCell << BASE_CELL_SHIFT) |
    (coarse >> (32 - FINE_BITS));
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
  const baseCell = (high >> BASE_CELL_SHIFT) & BASE_CELL_MASK;
  for (let turns = 0; turns < SIDES && situation >= 0; turns++) {
    const guess = (baseCell << TURN_BITS) | turns;
    assemble(guess, resolution, out, at);
    if (out[at] !== low >>> 0 || out[at + 1] !== high >>> 0) continue;
    learnt[situation] = guess;
    return;
  }
  out[at] = low;
  out[at + 1] = high;
}
