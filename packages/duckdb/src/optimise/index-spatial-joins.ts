import {
  allOf,
  conjuncts,
  Flow,
  field,
  fn,
  hasPointSide,
  hasPoints,
  isSpherical,
  matchTest,
  needsNearness,
  nodesAbove,
  type Rel,
  type Rule,
  refsIn,
  rewrite,
  type Scalar,
  type SpatialJoin,
  searchBoxes,
  shapeIn,
} from "@pintail/core";
import { joinBack } from "./join-back.ts";

/** The bare call that the engine's R-tree join recognises, if the predicate has one. */
function indexedCall({ match, x, y }: SpatialJoin): Scalar | undefined {
  if (isSpherical(x) || isSpherical(y)) return undefined;
  if (match.geodesic || match.predicate === "relate" || match.predicate === "equalsExact") return undefined;
  if (match.predicate !== "withinDistance") return fn[match.predicate](x, y);
  // Between other shapes the test goes to GEOS, whose name the join does not know.
  return hasPointSide([x, y]) ? fn.withinDistance(x, y, match.reach) : undefined;
}

/** The matching pairs, with the columns of both sides. */
function innerJoin(node: SpatialJoin): Rel {
  const { match, x, y } = node;
  const right = new Flow(node.right).where(hasPoints(y));
  const call = indexedCall(node);
  if (call) return new Flow(node.left).join("inner", right.node, call).node;
  if ((isSpherical(x) || isSpherical(y)) && match.reach === 0) {
    const left = new Flow(node.left);
    const [ours, theirs] = [
      left.compute("box", shapeIn(null, fn.sphereBox(x, 0))),
      right.compute("box", shapeIn(null, fn.sphereBox(y, 0))),
    ];
    left
      .join("inner", right.node, fn.intersectsExtent(ours, theirs))
      .unwrap(fn.choose(matchTest(match, x, y), fn.list(true), null));
    return left.node;
  }
  const { item } = right.unnest(searchBoxes(y, match));
  const box = right.compute("box", field(item, "box"));
  const earlier = right.compute("earlier", field(item, "earlier"));
  const pairs = new Flow(node.left).join("inner", right.node, fn.intersectsExtent(x, box));
  // A wide shape can meet two boxes of one row. Only the first counts.
  const isFirst = fn.not(fn.coalesce(fn.intersectsExtent(x, earlier), false));
  pairs.unwrap(fn.choose(fn.and(isFirst, matchTest(match, x, y)), fn.list(true), null));
  return pairs.node;
}

/**
 * The engine would make a comparison of two columns into the join's condition, and join on that without the
 * spatial index, which is quadratic when the columns have few values. It leaves other tests where they are.
 */
function keptOutOfJoins(filter: Extract<Rel, { kind: "filter" }>): Rel {
  const isBetweenColumns = (test: Scalar): boolean => new Set(refsIn(test).map(({ id }) => id)).size > 1;
  return {
    ...filter,
    test: allOf(
      conjuncts(filter.test).map((test) => (isBetweenColumns(test) ? fn.coalesce(test, false) : test)),
    ),
  };
}

/**
 * An engine uses its spatial index only for inner joins (and DuckDB for left ones) on one bare predicate; anything else is a
 * nested loop. So every spatial join is restated as such a join, and the matches are joined back by row id.
 */
export const spatialJoinRule =
  ({ indexesLeftJoins }: { indexesLeftJoins: boolean }): Rule =>
  (root) => {
    const afterJoins = nodesAbove(root, ({ kind }) => kind === "spatialJoin");
    return rewrite(root, (node, original) => {
      if (node.kind === "filter" && afterJoins.has(original)) return keptOutOfJoins(node);
      if (node.kind !== "spatialJoin" || !needsNearness(node.match)) return undefined;
      if (node.how === "inner") return innerJoin(node);
      const call = indexedCall(node);
      if (node.how === "left" && call && indexesLeftJoins) {
        return new Flow(node.left).join("left", new Flow(node.right).where(hasPoints(node.y)).node, call)
          .node;
      }
      return joinBack(node, innerJoin(node));
    });
  };

export const indexSpatialJoins = spatialJoinRule({ indexesLeftJoins: true });
