import { type Check, check, checkOptions, invalidArgument } from "@pintail/base";
import { patternOf } from "../expr/text.ts";
import { asText } from "../expr/values.ts";
import { fn } from "../plan/build.ts";
import type { Frame } from "../plan/frame.ts";
import type { Scalar } from "../plan/scalar.ts";
import type { Step } from "../plan/session.ts";
import { requireDistinctNames } from "./columns.ts";

type Splitter = (text: Scalar) => Scalar;

const byPattern =
  (pattern: string): Splitter =>
  (text) =>
    fn.splitPattern(asText(text), pattern);

/** A string is taken literally. */
const checkSeparator: Check<Splitter> = (value, name) => {
  if (value instanceof RegExp) return byPattern(patternOf(value));
  const separator = check.that<string>("a string or a RegExp", (one) => typeof one === "string")(value, name);
  return (text) => fn.split(asText(text), separator);
};

/** Puts new columns where the first of the old ones was. */
export function replaceColumns(
  table: Frame,
  old: readonly string[],
  made: readonly (readonly [string, Scalar])[],
): void {
  const place = table.names.findIndex((name) => old.includes(name));
  const fields = made.map(([name, value]) => ({ name, ref: table.compute(name, value) }));
  table.keep(({ name }) => !old.includes(name));
  table.fields = table.fields.toSpliced(place, 0, ...fields);
  requireDistinctNames(table.names, "Choose another name, or drop the existing column first.");
}

export function separate(column: unknown, names: unknown, options?: unknown): Step {
  const source = check.columnName(column, "The column");
  const into = check.listOf(
    check.that<string | null>(
      "a name, or null to skip a piece",
      (one) => one === null || typeof one === "string",
    ),
  )(names, "into");
  const { sep = byPattern("[^\\p{L}\\p{N}]+") } = checkOptions(options, { sep: checkSeparator });
  return (table) => {
    const pieces = table.compute("pieces", sep(table.column(source)));
    replaceColumns(
      table,
      [source],
      into.flatMap((name, i) => (name === null ? [] : [[name, fn.item(pieces, i)] as const])),
    );
  };
}

export function separateRows(column: unknown, options?: unknown): Step {
  const name = check.columnName(column, "The column");
  const { sep = byPattern("[^\\p{L}\\p{N}.]+") } = checkOptions(options, { sep: checkSeparator });
  return (table) => table.set(name, table.unnest(fn.coalesce(sep(table.column(name)), fn.list(null))).item);
}

export function unite(name: unknown, columns: unknown, options?: unknown): Step {
  const target = check.columnName(name, "The name");
  const sources = check.columnNames(columns, "columns");
  if (sources.length === 0)
    throw invalidArgument("No column is named.", "Give the columns to join.", columns);
  const { sep = "_" } = checkOptions(options, { sep: check.text });
  return (table) => {
    const joined = fn.joinText(sep, ...sources.map((source) => asText(table.column(source))));
    replaceColumns(table, sources, [[target, joined]]);
  };
}
