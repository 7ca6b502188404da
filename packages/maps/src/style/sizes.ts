// Circles whose area, and lines whose width, is in proportion to a column.
import { aggregate, type Binder, type Frame, fn } from "@pintail/core";
import { type LegendOptions, titleOf } from "../options.ts";
import { conversionOf, roundedDown, spellingOf } from "./numbers.ts";
import { numberIn, quantityOf } from "./values.ts";

export interface SizeScale {
  readonly kind: "radius" | "strokeWidth";
  readonly column: string;
  readonly title: string;
  /** The greatest value, whatever its sign. */
  readonly greatest: number;
  /** In pixels: the size of that value, and the least size, which keeps every row in sight. */
  readonly most: number;
  readonly least: number;
  readonly entries: readonly { readonly label: string; readonly size: number }[];
  readonly note?: string | undefined;
}

export function sizeOf({ kind, greatest, most, least }: Omit<SizeScale, "entries">, value: unknown): number {
  const share = Math.abs(Number(value)) / greatest || 0;
  return Math.max(least, most * (kind === "radius" ? Math.sqrt(share) : share));
}

export async function sizeScale(
  table: Frame,
  binder: Binder,
  kind: SizeScale["kind"],
  column: string,
  most: number,
  legend: LegendOptions | false | undefined,
): Promise<SizeScale> {
  const value = numberIn(table, column, "sizes");
  const found = await binder.summary(table.node, {
    greatest: aggregate("max", [fn.abs(value)]),
    smallest: aggregate("min", [fn.abs(value)]),
    lowest: aggregate("min", [value]),
    hasFractions: aggregate("max", [fn.gt(value, fn.floor(value))]),
    hasGaps: aggregate("max", [fn.isNull(value)]),
  });
  const [greatest, smallest] = [Number(found.greatest), Number(found.smallest)];
  const title = titleOf(legend) ?? column;
  const scale = { kind, column, title, greatest, most, least: Math.min(most, kind === "radius" ? 1 : 0.3) };
  const quantity = quantityOf(table, column, legend);
  const size = conversionOf(quantity);
  const top = greatest > 0 ? Number((greatest / size).toPrecision(1)) * size : 0;
  const lower = top > 0 ? [2, 8, 40].map((part) => roundedDown(top / size / part) * size) : [];
  const isTelling = (one: number, i: number): boolean =>
    (i === 0 || one >= smallest / 2) && sizeOf(scale, one) > scale.least;
  const values = [top, ...lower.filter(isTelling).filter((one) => found.hasFractions || one >= 1)].reverse();
  const { spell, suffix } = spellingOf(values, quantity);
  const notes = [
    Number(found.lowest) < 0 ? "Size ignores the sign." : "",
    found.hasGaps ? "Rows with no data are smallest." : "",
  ];
  return {
    ...scale,
    entries:
      found.greatest === null
        ? []
        : values.map((one) => ({ label: spell(one) + suffix, size: sizeOf(scale, one) })),
    note: notes.join(" ").trim() || undefined,
  };
}
