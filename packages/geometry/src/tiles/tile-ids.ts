// PMTiles numbers tiles zoom by zoom, and along a Hilbert curve within each.

export const MOST_ZOOM = 24;

const tilesAbove = (zoom: number): number => (4 ** zoom - 1) / 3;

export function tileId(zoom: number, column: number, row: number): number {
  let [x, y, id] = [column, row, tilesAbove(zoom)];
  for (let side = (1 << zoom) >> 1; side > 0; side >>= 1) {
    const isEast = x & side ? 1 : 0;
    const isSouth = y & side ? 1 : 0;
    id += side * side * ((3 * isEast) ^ isSouth);
    if (isSouth) continue;
    const turned = isEast ? ~y : y;
    y = isEast ? ~x : x;
    x = turned;
  }
  return id;
}

export function tileAt(zoom: number, id: number): [column: number, row: number] {
  let [x, y] = [0, 0];
  for (let side = 1, left = id - tilesAbove(zoom); side < 2 ** zoom; side *= 2, left = Math.floor(left / 4)) {
    const isEast = (left % 4) >> 1;
    const isSouth = ((left % 4) ^ isEast) & 1;
    if (!isSouth) [x, y] = isEast ? [side - 1 - y, side - 1 - x] : [y, x];
    x += side * isEast;
    y += side * isSouth;
  }
  return [x, y];
}
