import { check, checkOptions, invalidArgument, PintailError, show } from "@pintail/base";
import { asText, requireAlike } from "../expr/values.ts";
import { aggregate, call, choose, fail, field, fn, scalar, struct, typed, when } from "../plan/build.ts";
import { computed } from "../plan/compose.ts";
import type { Frame } from "../plan/frame.ts";
import { ascending, type Ref } from "../plan/scalar.ts";
import type { Binder, Step } from "../plan/session.ts";
import { checkLiteral } from "../terms/fragment.ts";
import { requireDistinctNames } from "./columns.ts";

const MAX_NEW_COLUMNS = 5000;

export function pivotLonger(columns: unknown, options?: unknown): Step {
  const names = check.columnNames(columns, "columns");
  if (names.length === 0) throw invalidArgument("No column is named.", "Give the columns to stack.", columns);
  const { namesTo = "name", valuesTo = "value" } = checkOptions(options, {
    namesTo: check.columnName,
    valuesTo: check.columnName,
  });
  return (table) => {
    const values = names.map((name) => table.column(name));
    const type = requireAlike(values);
    const { item } = table.unnest(
      call(
        "list",
        names.map((name, i) => struct({ name, value: typed(values[i] as Ref, type) })),
      ),
    );
    table.keep(({ name }) => !names.includes(name));
    requireDistinctNames(
      [...table.names, namesTo, valuesTo],
      "Choose other names with namesTo and valuesTo.",
    );
    table.set(namesTo, field(item, "name"));
    table.set(valuesTo, field(item, "value"));
  };
}

/** The values of a column in the order in which they first appear. They are needed to know the schema. */
async function labelsIn(table: Frame, label: Ref, binder: Binder): Promise<(string | null)[]> {
  const probe = table.copy();
  const { first } = probe.group([label], { first: aggregate("min", [probe.position()]) });
  probe.reorder([ascending(first)]);
  probe.limit(0, MAX_NEW_COLUMNS + 1);
  const rows = await binder.rows(probe.node, [{ name: "label", ref: label }]);
  if (rows.length <= MAX_NEW_COLUMNS) return rows.map((row) => row.label as string | null);
  throw new PintailError("LIMIT_EXCEEDED", `It would make over ${MAX_NEW_COLUMNS} columns.`, {
    hint: "Check that namesFrom and valuesFrom are not swapped, or filter the rows first.",
  });
}

export function pivotWider(options?: unknown): Step {
  const {
    namesFrom = "name",
    valuesFrom = ["value"],
    fill = null,
  } = checkOptions(options, {
    namesFrom: check.columnName,
    valuesFrom: check.columnNames,
    fill: checkLiteral,
  });
  return async (table, binder) => {
    const label = table.compute("label", asText(table.column(namesFrom)));
    const sources = valuesFrom.map((name) => ({ name, ref: table.column(name) }));
    const { geometry, groups } = table;
    const error = new PintailError(
      "INVALID_DATA",
      `Several rows would go in one cell, where ${show(namesFrom)} is`,
      {
        hint: "Make them one with summarise() or distinct(), or keep a column that tells them apart.",
        verb: binder.verb,
      },
    );
    const labels = await labelsIn(table, label, binder);
    const cells = sources.flatMap(({ name, ref }) =>
      labels.map((text) => ({
        name: `${sources.length > 1 ? `${name}_` : ""}${text}`,
        text,
        type: requireAlike([ref, scalar(fill)]),
        count: computed("count", aggregate("count", [when(fn.same(label, text), true)])),
        value: computed("value", aggregate("anyValue", [when(fn.same(label, text), ref)])),
      })),
    );
    const keys = table.names.filter((name) => name !== namesFrom && !valuesFrom.includes(name));
    requireDistinctNames(
      [...keys, ...cells.map(({ name }) => name)],
      "Rename or drop the existing column first.",
    );
    const size = computed("size", aggregate("countRows"));
    table.foldBy(keys, [size, ...cells.flatMap(({ count, value }) => [count, value])]);
    table.where(fn.gt(size.ref, 0));
    table.setMany(
      cells.map(({ name, text, type, count, value }) => [
        name,
        typed(
          choose(
            [
              [fn.eq(count.ref, 0), fill],
              [fn.eq(count.ref, 1), value.ref],
            ],
            fail(error, text),
          ),
          type,
        ),
      ]),
    );
    table.groups = groups.filter((name) => keys.includes(name));
    table.geometry = geometry !== null && keys.includes(geometry) ? geometry : null;
  };
}
