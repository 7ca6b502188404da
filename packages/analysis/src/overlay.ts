import { check, checkOptions } from "@pintail/base";
import {
  ascending,
  bindMeeting,
  type Frame,
  fn,
  newRef,
  type Other,
  type SortKey,
  type Step,
  shapeIn,
  typed,
  verbs,
} from "@pintail/core";
export function overlay(other: Other, options?: unknown): Step {
  const {
    how = "union",
    suffix,
    keepType = true,
  } = checkOptions(options, {
    how: check.oneOf("union", "identity"),
    suffix: verbs.checkSuffix,
    keepType: check.boolean,
  });
  return async (x, binder) => {
    const y = await bindMeeting(other, x.shape, binder);
    const [xRow, yRow] = [x.rowId(), y.rowId()];
    const none = typed(null, { kind: "integer" });

    const shared = x.copy();
    verbs.setShapeUnlessEmpty(
      shared,
      verbs.trimmed(verbs.joinOnShared(shared, y), shared, keepType),
      binder.verb,
    );
    /** What is left of one table's rows outside the other. A row that was empty stays. */
    const outside = (ours: Frame, theirs: Frame): Frame[] => {
      const [cut, empty] = [ours.copy(), ours.copy().where(fn.isEmpty(ours.shape))];
      verbs.keepOutside(cut, verbs.maskFrom(cut, theirs.twin().frame), binder.verb, keepType);
      return [cut, empty];
    };
    const branches = [
      { node: shared.node, values: [xRow, yRow, shared.shape] },
      ...outside(x, y).map(({ node, shape }) => ({ node, values: [xRow, none, shape] })),
      ...(how === "union" ? outside(y, x) : []).map(({ node, shape }) => ({
        node,
        values: [none, yRow, shape],
      })),
    ];

    const refs = [
      newRef("row", xRow.type),
      newRef("other", yRow.type),
      newRef("piece", shapeIn(x.shape.type.crs, null).type),
    ] as const;
    const result = x.copy();
    result.node = {
      kind: "concat",
      inputs: branches.map(({ node }) => node),
      values: branches.map(({ values }) => values),
      refs,
    };
    result.join("left", x.node, fn.eq(refs[0], xRow)).join("left", y.node, fn.eq(refs[1], yRow));
    // A null in a sort key of the user's own comes last too, so the rows that only `y` has are set apart first.
    const [isOnlyY, isOnlyX] = [refs[0], refs[1]].map((row) =>
      ascending(result.compute("alone", fn.isNull(row))),
    ) as [SortKey, SortKey];
    result.reorder(x.isUnordered ? [] : [isOnlyY, ...x.order, isOnlyX, ...y.order]);
    result.setShape(refs[2]);
    verbs.addColumns(result, y.attributes, suffix);
    return result;
  };
}
