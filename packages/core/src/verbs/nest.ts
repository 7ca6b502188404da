import { caseSafeNames, check, checkOptions, invalidArgument, showList } from "@pintail/base";
import { mismatch } from "../expr/values.ts";
import { aggregate, field, fn, struct, typed, when } from "../plan/build.ts";
import { computed } from "../plan/compose.ts";
import type { Frame } from "../plan/frame.ts";
import { isShape, type Ref, type Scalar } from "../plan/scalar.ts";
import type { Binder, Step } from "../plan/session.ts";
import { requireDistinctNames } from "./columns.ts";
import { replaceColumns } from "./text-columns.ts";

export function nest(options?: unknown): Step {
  const { as = "data" } = checkOptions(options, { as: check.columnName });
  return (table) => {
    const { groups } = table;
    const inner = table.fields.filter(({ name }) => !groups.includes(name));
    if (inner.length === 0) throw invalidArgument("Every column is a group key.", "Group by fewer columns.");
    const clashes = caseSafeNames(inner.map(({ name }) => name)).names.flatMap((safe, i) =>
      safe === inner[i]?.name ? [] : [inner[i]?.name],
    );
    if (clashes.length > 0) {
      throw invalidArgument(
        `Nested names must differ by more than letter case, and ${showList(clashes)} does not.`,
        "rename() it first.",
      );
    }
    requireDistinctNames([...groups, as], "Choose another name with the as option.");
    const row = table.compute("row", struct(inner.map(({ name, ref }) => [name, ref] as const)));
    const rows = computed(as, aggregate("list", [row], table.order));
    table.foldBy(groups, [rows]);
    table.set(as, rows.ref);
  };
}

/** Nested values from JavaScript or GeoJSON are JSON, whose shape only the data can tell. */
async function structured(table: Frame, json: Ref, binder: Binder): Promise<Ref> {
  const { structure } = await binder.summary(table.node, { structure: aggregate("jsonStructure", [json]) });
  const ref = table.compute(json.hint, fn.fromJson(json, JSON.stringify(structure ?? "JSON")));
  return { ...ref, type: await binder.typeOf(table.node, ref) };
}

export function unnest(column: unknown, options?: unknown): Step {
  const name = check.columnName(column, "The column");
  const { keepEmpty } = checkOptions(options, { keepEmpty: check.boolean });
  return async (table, binder) => {
    const given = table.column(name);
    const nested = given.type.kind === "json" ? await structured(table, given, binder) : given;
    if (nested.type.kind !== "list" && nested.type.kind !== "struct") {
      throw mismatch(
        given,
        "lists or objects",
        "Split text into rows with separateRows(), and geometry with explode().",
      );
    }
    const items = keepEmpty
      ? typed(when(fn.gt(fn.size(nested), 0), nested, fn.list(null)), nested.type)
      : nested;
    const value: Scalar = nested.type.kind === "list" ? table.unnest(items).item : nested;
    const made =
      value.type.kind === "struct"
        ? value.type.fields.map((one) => [one.name, field(value, one.name)] as const)
        : [[name, value] as const];
    replaceColumns(table, [name], made);
    const shapes = made.filter(([, one]) => isShape(one)).map(([own]) => own);
    table.geometry ??= shapes.find((own) => own === "geometry") ?? shapes[0] ?? null;
  };
}
