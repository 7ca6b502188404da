import { polygonsOf } from "../operations/dateline.ts";
import { keepingM } from "../operations/edges.ts";
import { joinOnShapes } from "../operations/spatial-join.ts";
import { aggregate, filterList, flatMapList, fn, hasPoints, isType, shapeIn, when } from "../plan/build.ts";
import type { Frame } from "../plan/frame.ts";
import type { Match } from "../plan/rel.ts";
import { ascending, type Scalar } from "../plan/scalar.ts";
import type { Step } from "../plan/session.ts";
import { bboxOf } from "../results/bbox.ts";
import { keepOutside, maskFrom } from "./overlays.ts";

export const selfDifference: Step = (x, { verb }) => {
  const position = x.position();
  x.rowId();
  const { frame: earlier, renamed } = x.twin([position]);
  keepOutside(x, maskFrom(x, earlier, fn.lt(renamed(position), position)), verb);
};

/** The faces, edges and points into which all the geometry cuts itself. Each lies wholly in or out of every row. */
function atomsOf(all: Frame): Scalar {
  const shape = all.compute("flat", fn.force2D(all.shape));
  const outlines = flatMapList(fn.parts(shape), (part) =>
    fn.list(when(isType(part, "Polygon"), fn.boundary(part), fn.extract(part, 1))),
  );
  const { linework, points } = all.group([], {
    linework: aggregate("union", [all.compute("outlines", fn.collect(outlines))]),
    points: aggregate("union", [fn.extract(shape, 0)]),
  });
  const edges = all.compute("edges", filterList(fn.parts(linework), hasPoints));
  const ends = flatMapList(edges, (edge) => fn.list(fn.startPoint(edge), fn.endPoint(edge)));
  return filterList(
    fn.concatLists(fn.parts(fn.polygonize(linework)), edges, ends, fn.parts(points)),
    hasPoints,
  );
}

/** Cut edges are rounded, so a point on one may lie this share of the coordinates' size off the original. */
const ROUNDING = 1e-13;

export const selfIntersection: Step = async (x, binder) => {
  const { crs } = x.shape.type;
  const reach = ROUNDING * Math.max(...((await bboxOf(x, binder)) ?? [0]).map(Math.abs));
  const near: Match = { predicate: "withinDistance", reach, geodesic: false };
  const position = x.position();
  const atoms = x.twin().frame;
  const { item: atom } = atoms.unnest(atomsOf(atoms));
  atoms.keep(() => false);
  atoms.reorder([]);
  const rank = atoms.compute("dimension", fn.dimension(atom));
  atoms.setShape(
    shapeIn(crs, when(fn.eq(rank, 1), fn.lineInterpolate(atom, 0.5), fn.pointOnSurface(atom)), ["Point"]),
  );
  const id = atoms.rowId();

  const { frame: rows, renamed } = x.twin([position]);
  joinOnShapes("inner", atoms, rows, near);
  // A face belongs only to polygons that hold it, and an edge never to a point.
  const holdsFace = fn.intersects(atoms.shape, polygonsOf(rows.shape));
  atoms.where(when(fn.eq(rank, 2), holdsFace, fn.gte(fn.dimension(rows.shape), rank)));
  const found = atoms.group([id], {
    origins: aggregate("list", [renamed(position)], [ascending(renamed(position))]),
    atom: aggregate("anyValue", [atom]),
  });
  const { merged } = atoms.group([found.origins], { merged: aggregate("union", [found.atom]) });
  // The atoms arrive in any order, which would otherwise choose where each ring starts.
  const piece = atoms.compute(
    "piece",
    fn.normalize(when(isType(merged, "MultiLineString"), fn.lineMerge(merged), merged)),
  );

  x.joinMany(
    "inner",
    { node: atoms.node, order: [ascending(found.origins)] },
    fn.eq(position, fn.item(found.origins, 0)),
  );
  x.setShape(keepingM(shapeIn(crs, piece), x.shape, binder.verb));
  x.set("n_overlaps", fn.size(found.origins));
  x.set("origins", found.origins);
};
