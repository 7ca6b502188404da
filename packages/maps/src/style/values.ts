// What a column's values are to a map.
import { PintailError, show } from "@pintail/base";
import { asText, cast, type Frame, fn, isNumeric, isTime, type Scalar, when } from "@pintail/core";
import type { LegendOptions, Style } from "../options.ts";
import type { Quantity } from "./numbers.ts";

/** The results of the analyses, which have colours of their own. */
export type Role = "cluster" | "hot spot" | "quadrant" | "level" | "band";

export const NOT_SIGNIFICANT = "Not significant";
/** Stands for an open end of a band, since an infinite value counts as missing. */
export const ENDLESS = 1e300;

export const canBeShown = ({ type }: Scalar): boolean => !/^(geometry|list|struct|blob)$/.test(type.kind);

const hasNumbers = (table: Frame, name: string): boolean =>
  table.has(name) && isNumeric(table.column(name).type);

/** A column that has been through a file is known by its name. */
export function roleOf(table: Frame, name: string): Role | undefined {
  const { meaning, type } = table.column(name);
  if (meaning?.kind === "cluster" || (name === "cluster" && type.kind === "integer")) return "cluster";
  if (meaning?.kind === "level")
    return /^(low|high)$/.test(name) && hasNumbers(table, "low") && hasNumbers(table, "high")
      ? "band"
      : "level";
  if (isNumeric(type)) return meaning?.kind === "hot spot" || name === "gi_z" ? "hot spot" : undefined;
  const isQuadrant = meaning?.kind === "hot spot" || (name === "quadrant" && table.has("local_i"));
  return isQuadrant && hasNumbers(table, "p") ? "quadrant" : undefined;
}

/** The role, unless the style says how to class the values itself. */
export function roleIn(table: Frame, name: string, { breaks, classes, palette }: Style): Role | undefined {
  const isByValue = typeof palette === "object" && !Array.isArray(palette);
  return breaks || classes || isByValue ? undefined : roleOf(table, name);
}

/** The column to colour by when none is named: the last that an analysis made, unless the style has a colour. */
export function usualColumn(table: Frame, { color, fill, stroke }: Style): string | undefined {
  const made = table.fields.findLast(({ ref }) => ref.meaning && ref.meaning.kind !== "measure")?.name;
  return made === undefined || color || fill || (stroke && roleOf(table, made) === "level")
    ? undefined
    : made;
}

export function numberIn(table: Frame, name: string, purpose: string): Scalar {
  const column = table.column(name);
  if (isNumeric(column.type)) return when(fn.isFinite(cast(column, "float")), cast(column, "float"));
  throw new PintailError("TYPE_MISMATCH", `Column ${show(name)} cannot give ${purpose}.`, {
    hint: "Choose one of numbers.",
    value: name,
  });
}

export function showable(table: Frame, name: string, purpose: string): Scalar {
  if (canBeShown(table.column(name))) return table.column(name);
  throw new PintailError("TYPE_MISMATCH", `Column ${show(name)} cannot give ${purpose}.`, {
    hint: "Choose one of numbers, dates, text or booleans.",
    value: name,
  });
}

export const bandEdge = (table: Frame, name: "low" | "high"): Scalar =>
  fn.least(ENDLESS, fn.greatest(-ENDLESS, table.column(name)));

/** A column's values as they are classed: finite numbers (milliseconds for times), or text. */
export function shownValue(table: Frame, name: string, role?: Role): Scalar {
  const column = showable(table, name, "colours");
  if (role === "band") return bandEdge(table, "low");
  if (role === "quadrant") return when(fn.gt(table.column("p"), 0.05), NOT_SIGNIFICANT, asText(column));
  if (isTime(column.type)) return fn.mul(fn.epoch(column), 1000);
  return isNumeric(column.type) ? numberIn(table, name, "colours") : asText(column);
}

export function quantityOf(table: Frame, name: string, legend: LegendOptions | false | undefined): Quantity {
  const { meaning, type } = table.column(name);
  const { format, unit } = legend || {};
  return { name: meaning?.kind === "level" ? meaning.of : name, meaning, isTime: isTime(type), format, unit };
}
