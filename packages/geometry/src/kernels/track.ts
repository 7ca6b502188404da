import type { Position } from "geojson";
import { metresBetween } from "../geodesy/geodesic.ts";
import { lastAtMost } from "../indexes/growing.ts";
import { between, xOf, yOf } from "../shapes/parts.ts";

export function spanOf(from: Position, to: Position, geodesic: boolean): number {
  return geodesic ? metresBetween(from, to) : Math.hypot(xOf(to) - xOf(from), yOf(to) - yOf(from));
}

/** A degree changes size along an edge, so a long edge is measured in steps of this many. */
const STEP_DEGREES = 0.1;

/** A line with distances along it. A station is a vertex's index plus a share of the edge that follows. */
export class Track {
  readonly line: readonly Position[];
  private readonly stations = [0];
  private readonly distances = [0];

  constructor(line: readonly Position[], geodesic: boolean) {
    this.line = line;
    let last = line[0] as Position;
    for (let edge = 0; edge < line.length - 1; edge++) {
      const [from, to] = [line[edge] as Position, line[edge + 1] as Position];
      const steps = geodesic
        ? Math.max(1, Math.ceil(Math.min(720, spanOf(from, to, false)) / STEP_DEGREES))
        : 1;
      for (let step = 1; step <= steps; step++) {
        const next = between(from, to, step / steps);
        this.stations.push(edge + step / steps);
        this.distances.push(this.length + spanOf(last, next, geodesic));
        last = next;
      }
    }
  }

  get length(): number {
    return this.distances.at(-1) as number;
  }

  stationAt(fraction: number): number {
    return lookUp(this.distances, this.stations, fraction * this.length);
  }

  fractionAt(station: number): number {
    return this.length > 0 ? lookUp(this.stations, this.distances, station) / this.length : 0;
  }

  positionAt(station: number): Position {
    const from = this.line[Math.floor(station)] as Position;
    return between(from, this.line[Math.floor(station) + 1] ?? from, station % 1);
  }
}

function lookUp(keys: readonly number[], values: readonly number[], key: number): number {
  const i = lastAtMost(keys, key);
  const [low, high, value, next] = [keys[i] as number, keys[i + 1], values[i] as number, values[i + 1]];
  return high === undefined || next === undefined
    ? value
    : value + ((next - value) * (key - low)) / (high - low);
}
