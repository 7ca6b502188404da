import { withoutNaN } from "../expr/values.ts";
import { aggregate, cast, field, fn, once, struct, typed, when } from "../plan/build.ts";
import { computed } from "../plan/compose.ts";
import type { Computed } from "../plan/rel.ts";
import type { Ref, Scalar } from "../plan/scalar.ts";
import type { Step } from "../plan/session.ts";
import { isNumeric, isTime } from "../plan/types.ts";

const FACTS = ["column", "type", "nulls", "distinct", "min", "mean", "max"];

/** One column holds the extremes of numbers, text and times alike, so they are mixed values. JSON has no infinity. */
function mixed(value: Scalar): Scalar {
  const { kind } = value.type;
  if (isTime(value.type))
    return fn.toJson(fn.formatTime(value, kind === "date" ? "%Y-%m-%d" : "%Y-%m-%dT%H:%M:%S.%gZ"));
  if (kind !== "float") return fn.toJson(value);
  return once(value, (one) => when(fn.isFinite(one), fn.toJson(one), fn.toJson(cast(one, "text"))));
}

export const describe: Step = async (table, binder) => {
  const { groups } = table;
  const fields = table.fields.filter(({ name }) => !groups.includes(name));
  const types = await binder.describe(table.node, fields);
  const columns: Computed[] = [];
  const reduced = (...args: Parameters<typeof aggregate>): Ref => {
    const column = computed("fact", aggregate(...args));
    columns.push(column);
    return column.ref;
  };
  const rows = reduced("countRows");
  const records = fields.map(({ name, ref }, i) => {
    const isCounted = isNumeric(ref.type) || ref.type.kind === "boolean";
    const isOrdered = isCounted || isTime(ref.type) || ref.type.kind === "text";
    const value = table.compute("value", withoutNaN(ref));
    const extreme = (which: "min" | "max"): Scalar =>
      isOrdered ? mixed(reduced(which, [value])) : cast(null, "json");
    return struct({
      column: name,
      type: types[i]?.typeName ?? "",
      nulls: fn.sub(rows, reduced("count", [ref])),
      distinct: reduced("countDistinct", [ref]),
      min: typed(extreme("min"), { kind: "json" }),
      mean: isCounted ? reduced("mean", [cast(value, "float")]) : cast(null, "float"),
      max: typed(extreme("max"), { kind: "json" }),
    });
  });
  table.foldBy(groups, columns);
  const { item } = table.unnest(fn.list(...records));
  for (const fact of FACTS) {
    let name = fact;
    while (groups.includes(name)) name += "_";
    table.set(name, field(item, fact));
  }
};
