// Voronoi cells on the sphere. A cell is convex, so it is done once no other site is nearer to any of its corners.

import type { Position } from "geojson";
import type { Vector } from "../geodesy/ellipsoid.ts";
import { type Search, SpaceTree } from "../indexes/space-tree.ts";
import { cross, dot, insideWall, mix, norm, positionOf, unit, vectorOf } from "./vectors.ts";
import { WHOLE_SPHERE } from "./weld.ts";

/** A cell stops this many radians short of a hemisphere, so that it is its ring's smaller side. */
const SHY = 1e-9;

class NearestSite implements Search {
  readonly box = new Float64Array(6);
  radiusSquared = 0;
  private readonly sites: readonly Vector[];
  private readonly tree: SpaceTree;
  private place: Vector = [0, 0, 0];
  private passed: ReadonlySet<number> = new Set();
  private found = -1;

  constructor(sites: readonly Vector[]) {
    this.sites = sites;
    this.tree = new SpaceTree(Float64Array.from(sites.flat()), {});
  }

  /** The nearest site that has not been passed and is within the chord, or -1. */
  find(place: Vector, chord: number, passed: ReadonlySet<number>): number {
    [this.place, this.passed, this.found, this.radiusSquared] = [place, passed, -1, chord * chord];
    this.box.set([...place, ...place]);
    this.tree.search(this);
    return this.found;
  }

  visit(start: number, end: number): void {
    for (const site of this.tree.order.subarray(start, end)) {
      const squared = chordBetween(this.sites[site] as Vector, this.place) ** 2;
      if (squared < this.radiusSquared && !this.passed.has(site))
        [this.found, this.radiusSquared] = [site, squared];
    }
  }
}

const chordBetween = (a: Vector, b: Vector): number => norm(mix(a, 1, b, -1));

function hemisphere(pole: Vector): Vector[] {
  const east = unit(cross(Math.abs(pole[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0], pole));
  const north = cross(pole, east);
  const corners = [east, north, mix(east, -1, east, 0), mix(north, -1, north, 0)];
  return corners.map((corner) => unit(mix(corner, 1, pole, SHY)));
}

/** The anticlockwise ring's part on the side of a great circle that `wall` points to. */
function cutBy(ring: readonly Vector[], wall: Vector): Vector[] {
  const kept = insideWall(ring, wall).map(unit);
  // An edge of nearly 180° has no one great circle, so a long one along the wall is halved.
  return kept.flatMap((from, i) => {
    const to = kept[(i + 1) % kept.length] as Vector;
    if (dot(from, to) > -0.1) return [from];
    const onward = unit(cross(wall, from));
    const half = Math.abs(Math.atan2(dot(onward, to), dot(from, to))) / 2;
    return [from, mix(from, Math.cos(half), onward, Math.sin(half))];
  });
}

/** One polygon for each distinct point. */
export function voronoiOf(points: readonly Position[]): Position[][][] {
  const sites = [...new Map(points.map(vectorOf).map((site) => [site.join(), site])).values()];
  if (sites.length === 1) return [[WHOLE_SPHERE]];
  const nearest = new NearestSite(sites);
  return sites.map((site, own) => {
    const passed = new Set([own]);
    const wallAgainst = (other: number): Vector => {
      passed.add(other);
      return unit(mix(site, 1, sites[other] as Vector, -1));
    };
    let ring = hemisphere(wallAgainst(nearest.find(site, 3, passed)));
    for (let at = 0; at < ring.length; ) {
      const corner = ring[at] as Vector;
      const rival = nearest.find(corner, chordBetween(corner, site), passed);
      if (rival < 0) at++;
      else [ring, at] = [cutBy(ring, wallAgainst(rival)), 0];
    }
    return [[...ring, ...ring.slice(0, 1)].map(positionOf)];
  });
}
