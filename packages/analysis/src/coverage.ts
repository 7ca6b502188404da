// A coverage is a set of polygons that are meant to share their borders exactly, and never to overlap.

import { checkOptions } from "@pintail/base";
import {
  ascending,
  type Binder,
  checkTolerance,
  type Frame,
  filterList,
  fn,
  hasPoints,
  isType,
  lengthIn,
  onEllipsoid,
  onlyFor,
  operations,
  RowScope,
  type Scalar,
  type Shape,
  type Step,
  shapeIn,
  unitChecks,
  warningIf,
  when,
} from "@pintail/core";
import { type CleaningOptions, loadCoverage } from "@pintail/geometry";
import { intoOneRange } from "./one-range.ts";
import { counted, Study } from "./study.ts";

const POLYGONS = ["Polygon", "MultiPolygon"] as const;

/** Whether the row has a polygon, and an error if it has another shape. */
function hasPolygon(table: Frame, binder: Binder): Scalar {
  const hint = 'A coverage is made of polygons; take collectionExtract("Polygon") first.';
  return onlyFor(POLYGONS, table.shape, new RowScope(table, binder), hasPoints(table.shape), hint);
}

/** Rings that step over 180° are cut there, which a plain repair would not do. */
function madeValid(shape: Shape, geodesic: boolean): Scalar {
  const isAcross = fn.and(geodesic, fn.gt(fn.sub(fn.xmax(shape), fn.xmin(shape)), 180));
  const repaired = fn.extract(when(isAcross, fn.mend(shape, fn.listener()), fn.repair(shape, false)), 2);
  return shapeIn(shape.type.crs, when(fn.not(fn.isValid(shape)), repaired, shape));
}

/** The new shapes of the rows that need one. The rows arrive group by group, so only one group's edges are held. */
async function cleanedShapes(study: Study, options: CleaningOptions): Promise<Map<number, Uint8Array>> {
  const { EdgeTable, cleanCoverage: clean } = await loadCoverage();
  const all = { shapes: new Map<number, Uint8Array>(), gapsFilled: 0, emptied: 0 };
  let [edges, members] = [new EdgeTable(), [] as number[]];
  const finishGroup = async (): Promise<void> => {
    const { shapes, gapsFilled, emptied } = await clean(edges, members.length, options, study.workers);
    for (const [member, wkb] of shapes) all.shapes.set(members[member] as number, wkb);
    all.gapsFilled += gapsFilled;
    all.emptied += emptied;
    [edges, members] = [new EdgeTable(), []];
  };
  const rows = study.table.copy().where(hasPoints(study.table.shape));
  const order = [...rows.groupKeys, study.row].map(ascending);
  for await (const batch of study.batches(rows, [study.row, rows.shape], false, order)) {
    const numbers = batch.numbers(0);
    for (const [i, wkb] of batch.blobs(1).entries()) {
      if (members.length > 0 && study.groupOf[numbers[i] as number] !== study.groupOf[members[0] as number])
        await finishGroup();
      edges.addShape(wkb as Uint8Array, members.push(numbers[i] as number) - 1);
    }
  }
  if (members.length > 0) await finishGroup();
  if (all.gapsFilled > 0 && options.gap === undefined)
    study.warn(
      "GAPS_FILLED",
      `took ${counted(all.gapsFilled, "gap")} for slivers, and filled them. To choose, give the widest to fill as the gap option.`,
    );
  if (all.emptied > 0)
    study.warn(
      "SHAPES_EMPTIED",
      `left ${counted(all.emptied, "row")} with an empty shape, as each repeats others or is thinner than snap.`,
    );
  return all.shapes;
}

export function cleanCoverage(options?: unknown): Step {
  const { snap, gap, ...units } = checkOptions(options, {
    snap: checkTolerance,
    gap: checkTolerance,
    ...unitChecks,
  });
  return operations.onMap(async (given, binder) => {
    const { crs } = given.shape.type;
    const geodesic = onEllipsoid(crs, units);
    binder.requireSupport("analysis", binder.verb);
    await intoOneRange(given, binder);
    given.setShape(when(hasPolygon(given, binder), madeValid(given.shape, geodesic), given.shape));
    const study = await Study.of(given, binder, units);
    const shapes = await cleanedShapes(study, {
      geodesic,
      snap: snap && lengthIn(snap, crs, units),
      gap: gap && lengthIn(gap, crs, units),
    });
    const { table } = study;
    const { shape } = table;
    const made = table.compute("cleaned", study.lookUpShape(shapes, study.row));
    const alike = when(
      fn.and(isType(shape, "MultiPolygon"), hasPoints(made)),
      fn.collect(fn.parts(made)),
      made,
    );
    const losing = (ordinate: "Z" | "M", value: Scalar): Scalar =>
      warningIf(
        fn.and(fn.isNotNull(made), fn[`has${ordinate}`](shape)),
        {
          code: `${ordinate}_DROPPED`,
          message: `cleanCoverage() dropped the ${ordinate} values of the shapes that it changed.`,
        },
        value,
      );
    const result = losing("Z", losing("M", fn.coalesce(alike, shape)));
    table.setShape(shapeIn(crs, result));
    return table;
  });
}

export function coverageErrors(options?: unknown): Step {
  const { gap, ...units } = checkOptions(options, { gap: checkTolerance, ...unitChecks });
  return operations.onMap(async (table, binder) => {
    binder.requireSupport("coverageErrors");
    await intoOneRange(table, binder);
    const { crs } = table.shape.type;
    const width = gap ? lengthIn(gap, crs, units) : 0;
    const isPolygon = hasPolygon(table, binder);
    const faults = operations.asCoverage(
      table,
      table.shape,
      isPolygon,
      table.groupKeys,
      width > 0 && onEllipsoid(crs, units),
      (shapes, unit) => fn.coverageErrors(shapes, width / unit),
    );
    table.setShape(
      shapeIn(crs, table.unwrap(filterList(fn.list(faults), hasPoints)), ["LineString", "MultiLineString"]),
    );
  });
}
