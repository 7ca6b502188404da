// What is known at some points, spread over the places between them.

import { EARTH_AREA } from "../geodesy/ellipsoid.ts";
import type { Metric } from "../indexes/metric.ts";
import { fixed } from "../indexes/sharing.ts";
import type { Search, SpaceTree } from "../indexes/space-tree.ts";
import { square } from "../shapes/parts.ts";
import type { NearestFew } from "./nearest-few.ts";
import { aimAt, squaredChord } from "./workers.ts";
export interface Surface {
  /** NaN where there is no estimate. */
  at(x: number, y: number): number;
}

/** The value of the nearest point. */
export class NearestValue implements Surface {
  private readonly nearest: NearestFew;
  private readonly values: Float64Array;

  constructor(nearest: NearestFew, values: Float64Array) {
    this.nearest = nearest;
    this.values = fixed(values);
  }

  at(x: number, y: number): number {
    this.nearest.round(x, y);
    return this.nearest.count > 0 ? (this.values[this.nearest.itemOf(0)] as number) : NaN;
  }
}

const raised = (share: number, power: number): number =>
  power === 2 ? share * share : power === 1 ? share : share ** power;

/** The mean of the nearest values, weighted by a negative power of distance. */
export class InverseDistance implements Surface {
  private readonly nearest: NearestFew;
  private readonly values: Float64Array;
  private readonly power: number;

  constructor(nearest: NearestFew, values: Float64Array, power: number) {
    this.nearest = nearest;
    this.values = fixed(values);
    this.power = power;
  }

  at(x: number, y: number): number {
    const { nearest, values, power } = this;
    nearest.round(x, y);
    // Weights are taken against the nearest, so that a high power cannot overflow, and a direct hit takes them all.
    const least = nearest.count > 0 ? nearest.distanceTo(0) : NaN;
    let sum = 0;
    let weights = 0;
    for (let rank = 0; rank < nearest.count; rank++) {
      const distance = nearest.distanceTo(rank);
      const share = distance === least ? 1 : least / distance;
      const weight = raised(share, power);
      sum += weight * (values[nearest.itemOf(rank)] as number);
      weights += weight;
    }
    return sum / weights;
  }
}

/** As `InverseDistance`, over every point within reach. None need be ranked. */
export class AllInverseDistances implements Surface, Search {
  readonly box = new Float64Array(6);
  radiusSquared: number;
  private readonly nearest: NearestFew;
  private readonly values: Float64Array;
  private readonly power: number;
  private least = 0;
  private sum = 0;
  private weights = 0;

  constructor(nearest: NearestFew, values: Float64Array, power: number) {
    this.nearest = nearest;
    this.values = fixed(Float64Array.from(nearest.tree.order, (item) => values[item] as number));
    this.power = power;
    this.radiusSquared = nearest.limit;
  }

  at(x: number, y: number): number {
    const { nearest } = this;
    nearest.round(x, y);
    if (nearest.count === 0) return NaN;
    this.box.set(nearest.box);
    this.least = nearest.distanceTo(0);
    this.sum = 0;
    this.weights = 0;
    nearest.tree.search(this);
    return this.sum / this.weights;
  }

  visit(start: number, end: number): void {
    const { box, values, power, least } = this;
    const {
      metric,
      reach,
      tree: { centres },
    } = this.nearest;
    let sum = 0;
    let weights = 0;
    for (let at = start; at < end; at++) {
      const distance = metric.lengthOf(
        squaredChord(centres, at, box),
        box[2] as number,
        centres[3 * at + 2] as number,
      );
      if (distance > reach) continue;
      const weight = distance === least ? 1 : raised(least / distance, power);
      sum += weight * (values[at] as number);
      weights += weight;
    }
    this.sum += sum;
    this.weights += weights;
  }
}

export type DensityKernel = "quartic" | "gaussian";

/** A bell is followed for this many bandwidths, by when it is down to 1.3e-14 of its height. */
const BELL_REACH = 8;
const INTEGRATION_STEPS = 2000;

/** Weight per unit of area. */
export class Density implements Surface, Search {
  readonly box = new Float64Array(6);
  radiusSquared: number;
  private readonly tree: SpaceTree;
  private readonly metric: Metric;
  /** In the tree's order. */
  private readonly weights: Float64Array;
  private readonly bandwidth: number;
  private readonly isBell: boolean;
  private readonly scale: number;
  private sum = 0;

  /** `unit` is the area that the result is given for. */
  constructor(
    tree: SpaceTree,
    metric: Metric,
    weights: Float64Array | undefined,
    bandwidth: number,
    kernel: DensityKernel,
    unit: number,
  ) {
    this.tree = tree;
    this.metric = metric;
    this.weights = fixed(Float64Array.from(tree.order, (item) => weights?.[item] ?? 1));
    this.bandwidth = bandwidth;
    this.isBell = kernel === "gaussian";
    const reach = this.isBell ? BELL_REACH * bandwidth : bandwidth;
    this.radiusSquared = metric.chordOf(reach) ** 2;
    const flatVolume = Math.PI * bandwidth ** 2 * (this.isBell ? 2 : 1 / 3);
    this.scale = unit / (flatVolume * (metric.isFlat ? 1 : this.shareOnGlobe(reach)));
  }

  at(x: number, y: number): number {
    const { box } = this;
    this.metric.place(x, y, box, 0);
    aimAt(box, box, 0);
    this.sum = 0;
    this.tree.search(this);
    return this.sum * this.scale;
  }

  visit(start: number, end: number): void {
    const { box, weights, metric, radiusSquared } = this;
    const { centres } = this.tree;
    let sum = 0;
    for (let at = start; at < end; at++) {
      const squared = squaredChord(centres, at, box);
      if (squared > radiusSquared) continue;
      sum +=
        (weights[at] as number) *
        this.height(
          metric.isFlat
            ? squared
            : square(metric.lengthOf(squared, box[2] as number, centres[3 * at + 2] as number)),
        );
    }
    this.sum += sum;
  }

  private height(squaredDistance: number): number {
    const share = squaredDistance / (this.bandwidth * this.bandwidth);
    return this.isBell ? Math.exp(-share / 2) : square(Math.max(0, 1 - share));
  }

  /** Circles on the globe are shorter than on a plane, so a wide kernel holds less there. */
  private shareOnGlobe(reach: number): number {
    const radius = Math.sqrt(EARTH_AREA / (4 * Math.PI));
    let [round, flat] = [0, 0];
    for (let step = 0.5; step < INTEGRATION_STEPS; step++) {
      const distance = (reach * step) / INTEGRATION_STEPS;
      const height = this.height(distance * distance);
      flat += height * distance;
      round += height * radius * Math.sin(Math.min(Math.PI, distance / radius));
    }
    return round / flat;
  }
}
