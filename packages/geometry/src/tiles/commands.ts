// The geometry of a vector tile's feature: commands and steps, as variable-length integers.

export const EXTENT = 4096;

/** As the format numbers them. */
export const TileKind = { point: 1, line: 2, polygon: 3 } as const;

/** x, y, x, y, … A ring does not repeat its first vertex. */
export interface TilePath {
  readonly xy: number[];
  readonly isHole: boolean;
}

const [MOVE, LINE, CLOSE] = [1, 2, 7];

export function doubledAreaOf(xy: readonly number[]): number {
  let sum = 0;
  for (let at = 0, last = xy.length - 2; at < xy.length; last = at, at += 2)
    sum += (xy[last] as number) * (xy[at + 1] as number) - (xy[at] as number) * (xy[last + 1] as number);
  return sum;
}

/** Only rounding simplifies a path, so a border that two shapes share comes out the same in both. */
function rounded(xy: readonly number[], kind: number, grid: number, west: number, north: number): number[] {
  const made: number[] = [];
  for (let at = 0; at < xy.length; at += 2) {
    const x = Math.round(((xy[at] as number) - west) / grid) * grid;
    const y = Math.round(((xy[at + 1] as number) - north) / grid) * grid;
    if (kind === TileKind.point || x !== made[made.length - 2] || y !== made[made.length - 1])
      made.push(x, y);
  }
  if (
    kind === TileKind.polygon &&
    made.length > 2 &&
    made[0] === made[made.length - 2] &&
    made[1] === made[made.length - 1]
  )
    made.length -= 2;
  return made;
}

/** The commands that draw the paths, measured from a corner and rounded to a grid. What collapses is left out. */
export function commandsOf(
  paths: readonly TilePath[],
  kind: number,
  west: number,
  north: number,
  grid = 1,
): number[] {
  const commands: number[] = [];
  let [x, y, hasShell] = [0, 0, false];
  const step = (xy: readonly number[], at: number): void => {
    const [dx, dy] = [(xy[at] as number) - x, (xy[at + 1] as number) - y];
    commands.push((dx << 1) ^ (dx >> 31), (dy << 1) ^ (dy >> 31));
    x += dx;
    y += dy;
  };
  for (const path of paths) {
    const xy = rounded(path.xy, kind, grid, west, north);
    const count = xy.length / 2;
    const area = kind === TileKind.polygon ? doubledAreaOf(xy) : 1;
    if (!path.isHole) hasShell = area !== 0;
    if (count < kind || area === 0 || !hasShell) continue;
    // With y running down, a shell's area must be positive and a hole's negative.
    const isBackwards = area < 0 !== path.isHole;
    commands.push(MOVE | ((kind === TileKind.point ? count : 1) << 3));
    for (let i = 0; i < count; i++) {
      if (i === 1 && kind !== TileKind.point) commands.push(LINE | ((count - 1) << 3));
      step(xy, 2 * (isBackwards ? count - 1 - i : i));
    }
    if (kind === TileKind.polygon) commands.push(CLOSE | (1 << 3));
  }
  return commands;
}

/** The least that can stand for a shape at this place. */
export function speckAt(x: number, y: number, kind: number, grid = 1): TilePath[] {
  const [west, north] = [Math.floor(x / grid) * grid, Math.floor(y / grid) * grid];
  const corners = [west, north, west + grid, north, west + grid, north + grid, west, north + grid];
  return [{ xy: corners.slice(0, kind === TileKind.polygon ? 8 : 2 * kind), isHole: false }];
}

/** Writes the numbers after `room` bytes that are left for the caller. */
export function packed(commands: readonly number[], room = 0): Buffer {
  let size = room;
  for (const value of commands)
    size += value < 128 ? 1 : value < 16_384 ? 2 : Math.ceil((32 - Math.clz32(value)) / 7);
  const bytes = Buffer.allocUnsafe(size);
  let at = room;
  for (let value of commands) {
    for (; value > 127; value >>>= 7) bytes[at++] = (value & 127) | 128;
    bytes[at++] = value;
  }
  return bytes;
}

function pathsOf(bytes: Uint8Array, kind: number): TilePath[] {
  const lists: number[][] = [];
  let [at, x, y] = [0, 0, 0];
  const next = (): number => {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      value |= ((bytes[at] as number) & 127) << shift;
      if ((bytes[at++] as number) < 128) return value;
    }
  };
  const unzigzag = (value: number): number => (value >>> 1) ^ -(value & 1);
  while (at < bytes.length) {
    const command = next();
    if ((command & 7) === MOVE) lists.push([]);
    for (let left = (command & 7) === CLOSE ? 0 : command >> 3; left > 0; left--) {
      x += unzigzag(next());
      y += unzigzag(next());
      lists.at(-1)?.push(x, y);
    }
  }
  return lists.map((xy) => ({ xy, isHole: kind === TileKind.polygon && doubledAreaOf(xy) < 0 }));
}

/** The same geometry on a coarser grid. It is empty if nothing is left. */
export const coarsened = (bytes: Uint8Array, kind: number, grid: number): Uint8Array =>
  packed(commandsOf(pathsOf(bytes, kind), kind, 0, 0, grid));
