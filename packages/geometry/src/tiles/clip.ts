import { TileKind, type TilePath } from "./commands.ts";

/** What lies between two values of one axis. A ring stays one ring, which runs along the limits where it left them. */
export function clipped(
  paths: readonly TilePath[],
  kind: number,
  axis: number,
  low: number,
  high: number,
): TilePath[] {
  const kept: TilePath[] = [];
  let hasShell = true;
  for (const { xy, isHole } of paths) {
    if (isHole && !hasShell) continue;
    let run: number[] = [];
    const cross = (a: number, b: number, limit: number): void => {
      // The ends are taken in one order, whichever way the edge runs.
      const [from, to] = (xy[a + axis] as number) < (xy[b + axis] as number) ? [a, b] : [b, a];
      const other =
        (xy[from + 1 - axis] as number) +
        (((xy[to + 1 - axis] as number) - (xy[from + 1 - axis] as number)) *
          (limit - (xy[from + axis] as number))) /
          ((xy[to + axis] as number) - (xy[from + axis] as number));
      run.push(axis === 0 ? limit : other, axis === 0 ? other : limit);
    };
    for (let at = 0; at < xy.length; at += 2) {
      const here = xy[at + axis] as number;
      if (here >= low && here <= high) run.push(xy[at] as number, xy[at + 1] as number);
      const next = at + 2 < xy.length ? at + 2 : 0;
      if (kind === TileKind.point || (next === 0 && kind === TileKind.line)) continue;
      const there = xy[next + axis] as number;
      if (here < low && there > low) cross(at, next, low);
      if (here > high && there < high) cross(at, next, high);
      if (here > low && there < low) cross(at, next, low);
      if (here < high && there > high) cross(at, next, high);
      if (kind === TileKind.line && (there < low || there > high) && run.length > 0) {
        kept.push({ xy: run, isHole });
        run = [];
      }
    }
    if (run.length > 0) kept.push({ xy: run, isHole });
    if (!isHole) hasShell = run.length > 0;
  }
  return kept;
}
