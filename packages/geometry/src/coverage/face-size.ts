import { square } from "../shapes/parts.ts";
import { clampShare } from "../shapes/segment-tree.ts";
import type { Scale } from "./edge-table.ts";
import type { Faces } from "./faces.ts";
/** A face's sides in true proportion, as x and y of the start and then of the end, measured from its first vertex. */
export class FaceSize {
  readonly sides: readonly number[];
  private readonly ends: number[] = [];

  constructor(faces: Faces, face: number, scale: Scale) {
    const xy = faces.table.xy.data;
    this.sides = faces.sidesOf(face);
    const origin = 2 * faces.startOf(this.sides[0] as number);
    const [east, north] = scale(xy[origin + 1] as number);
    for (const side of this.sides) {
      for (let i = 0; i < 2; i++) {
        const at = 2 * faces.startOf(side ^ i);
        this.ends.push(
          ((xy[at] as number) - (xy[origin] as number)) * east,
          ((xy[at + 1] as number) - (xy[origin + 1] as number)) * north,
        );
      }
    }
  }

  lengthOf(index: number): number {
    const { ends } = this;
    return Math.sqrt(
      square((ends[4 * index + 2] as number) - (ends[4 * index] as number)) +
        square((ends[4 * index + 3] as number) - (ends[4 * index + 1] as number)),
    );
  }

  get area(): number {
    const { ends } = this;
    let sum = 0;
    for (let at = 0; at < ends.length; at += 4)
      sum +=
        (ends[at] as number) * (ends[at + 3] as number) - (ends[at + 2] as number) * (ends[at + 1] as number);
    return sum / 2;
  }

  /** Whether no circle wider than this fits in it, to within 1%. Squares that might hold a centre are quartered. */
  isNarrowerThan(width: number): boolean {
    const [{ area, ends }, radius] = [this, width / 2];
    if (area <= Math.PI * radius * radius) return true;
    const perimeter = this.sides.reduce((sum, _, i) => sum + this.lengthOf(i), 0);
    if (area > 2 * radius * perimeter) return false;
    if (this.breadth <= width) return true;
    const reach = ends.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const squares = [[0, 0, reach]];
    for (let next = squares.pop(), tried = 0; next && tried < MOST_SQUARES; next = squares.pop(), tried++) {
      const [x = 0, y = 0, half = 0] = next;
      const depth = this.depthAt(x, y);
      if (depth > radius * 1.000_001) return false;
      if (depth + half * Math.SQRT2 <= radius * 1.01) continue;
      for (const across of [-half, half])
        for (const up of [-half, half]) squares.push([x + across / 2, y + up / 2, half / 2]);
    }
    return true;
  }

  /** The width of a strip that holds it, and points from its first vertex to the furthest. */
  private get breadth(): number {
    const { ends } = this;
    let [x, y, least, most] = [0, 0, 0, 0];
    for (let at = 0; at < ends.length; at += 4)
      if (square(ends[at] as number) + square(ends[at + 1] as number) > x * x + y * y)
        [x, y] = [ends[at] as number, ends[at + 1] as number];
    for (let at = 0; at < ends.length; at += 4) {
      least = Math.min(least, (ends[at] as number) * y - (ends[at + 1] as number) * x);
      most = Math.max(most, (ends[at] as number) * y - (ends[at + 1] as number) * x);
    }
    return (most - least) / Math.hypot(x, y);
  }

  /** The distance to the nearest side, which is negative outside. */
  private depthAt(x: number, y: number): number {
    const { ends } = this;
    let least = Infinity;
    let sign = -1;
    for (let at = 0; at < ends.length; at += 4) {
      const ax = (ends[at] as number) - x;
      const ay = (ends[at + 1] as number) - y;
      const dx = (ends[at + 2] as number) - (ends[at] as number);
      const dy = (ends[at + 3] as number) - (ends[at + 1] as number);
      if ((ends[at + 1] as number) > y !== (ends[at + 3] as number) > y && ax - (ay * dx) / dy > 0)
        sign = -sign;
      const share = clampShare(-(ax * dx + ay * dy) / (dx * dx + dy * dy));
      least = Math.min(least, square(ax + share * dx) + square(ay + share * dy));
    }
    return sign * Math.sqrt(least);
  }
}

/** A gap that has shown no wide place by then is a long strip of about the width itself. */
const MOST_SQUARES = 20_000;
