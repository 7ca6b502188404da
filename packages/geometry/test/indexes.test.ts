import fc from "fast-check";
import { expect, test } from "vitest";
import { EdgeRuns } from "../src/indexes/edge-runs.ts";
import { Growing } from "../src/indexes/growing.ts";
import { grown } from "../src/indexes/growth.ts";
import { metricOf, placeAll } from "../src/indexes/metric.ts";
import { NearestPoints } from "../src/indexes/nearest-points.ts";
import { PathStore } from "../src/indexes/path-store.ts";
import { PointHash } from "../src/indexes/point-hash.ts";
import { PolygonIndex } from "../src/indexes/polygon-index.ts";
import { SpaceTree } from "../src/indexes/space-tree.ts";
import { toWkb } from "../src/shapes/wkb-write.ts";
import { between, holds, position, star } from "./arbitraries.ts";

const many = (one, maxLength = 200) => fc.array(one, { minLength: 1, maxLength, size: "max" });
const idsOf = (items) => Float64Array.from(items.keys());
const gap = ([x1, y1], [x2, y2]) => Math.sqrt((x1 - x2) ** 2 + (y1 - y2) ** 2);
const placesWhere = (items, passes) => items.flatMap((item, i) => (passes(item) ? [i] : []));

function matchesOf(matcher, points): number[][] {
  matcher.prepare(...[0, 1].map((axis) => Float64Array.from(points, (point) => point[axis])));
  return points.map((_, row) => {
    const found = new Growing();
    matcher.match(row, found, Infinity);
    return [...found.values.sort()];
  });
}

/** By the angle that the ring sweeps, which has nothing in common with the index's count of crossings. */
function isInside([x, y], ring): boolean {
  const swept = ring.slice(1).reduce((sum, point, i) => {
    const [ax, ay, bx, by] = [ring[i][0] - x, ring[i][1] - y, point[0] - x, point[1] - y];
    return sum + Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
  }, 0);
  return swept > Math.PI;
}

test("points are found in the polygons that wind round them", () =>
  holds(
    [many(star, 30), many(position.map(([x, y]) => [x + 1 / 3, y + 1 / 7]))],
    (rings, points) => {
      const store = new PathStore();
      for (const ring of rings) store.add(toWkb({ type: "Polygon", coordinates: [ring] }));
      expect(matchesOf(new PolygonIndex(store, idsOf(rings), "anywhere"), points)).toEqual(
        points.map((point) => placesWhere(rings, (ring) => isInside(point, ring))),
      );
    },
    40,
  ));

test("points within a distance are those that measuring every pair finds", () =>
  holds(
    [many(position), many(position), between(0, 30)],
    (stored, points, reach) => {
      const index = new PointHash(Float64Array.from(stored.flat()), idsOf(stored), metricOf(false), reach);
      expect(matchesOf(index, points)).toEqual(
        points.map((point) => placesWhere(stored, (other) => gap(point, other) <= reach)),
      );
    },
    40,
  ));

test("the nearest points are the first by distance, and then by place", async () => {
  const asked = fc.tuple(many(position), position, fc.integer({ min: 1, max: 6 }));
  for (const [stored, point, k] of fc.sample(asked, { seed: 1, numRuns: 100 })) {
    const [xy, options] = [Float64Array.from(stored.flat()), { k, reach: Infinity, geodesic: false }];
    const index = await NearestPoints.of(xy, idsOf(stored), metricOf(false), options, async (tree) =>
      grown(tree),
    );
    const found = new Growing();
    index.find(...point, NaN, found);
    const ranked = [...stored.keys()].sort((a, b) => gap(point, stored[a]) - gap(point, stored[b]) || a - b);
    expect([...found.values]).toEqual(ranked.slice(0, k));
  }
});

test("a tree that is grown branch by branch, in any order, is the one that is grown at once", () =>
  holds(
    [many(position, 2000)],
    (points) => {
      const store = new PathStore();
      for (const coordinates of points) store.add(toWkb({ type: "Point", coordinates }));
      const places = () => placeAll(Float64Array.from(points.flat()), metricOf(false));
      const deepest = Math.max(0, Math.floor(Math.log2(points.length / 64)));
      for (const plant of [() => new EdgeRuns(store), () => new SpaceTree(places(), { growsLater: true })]) {
        const tree = plant();
        for (let depth = 0; depth <= deepest; depth++)
          for (let branch = 2 ** depth - 1; branch >= 0; branch--)
            tree.grow(depth, branch, depth === deepest);
        expect(tree).toEqual(grown(plant()));
      }
    },
    10,
  ));
