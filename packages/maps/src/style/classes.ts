// What every way of classing a column starts from, and gives.
import { aggregate, type Binder, type Frame, fn, type Ref } from "@pintail/core";
import type { Style } from "../options.ts";
import { type Quantity, spellingOf } from "./numbers.ts";
import type { Setting } from "./palettes.ts";

export interface Entry {
  readonly label: string;
  readonly colour: string;
}

export interface ColourScale {
  readonly title: string;
  /** One for each class. With neither `steps` nor `categories`, whole numbers take them in turn. */
  readonly colours: readonly string[];
  /** For numbers: the value at which each class after the first starts. */
  readonly steps?: readonly number[] | undefined;
  /** The value of each class. */
  readonly categories?: readonly (string | number)[] | undefined;
  readonly missing: string;
  readonly other: string;
  /** The colours on which a dark outline would not show. */
  readonly dark: readonly string[];
  /** What the legend lists. */
  readonly entries: readonly Entry[];
  readonly note?: string | undefined;
}

export type Classes = Omit<ColourScale, "title" | "missing" | "other" | "dark"> & { readonly title?: string };

/** A column that is being classed. */
export interface Subject {
  readonly table: Frame;
  readonly value: Ref;
  readonly binder: Binder;
  readonly style: Style;
  /** The style's palette, unless that goes by value. */
  readonly scheme: string | readonly string[] | undefined;
  readonly setting: Setting;
  readonly quantity: Quantity;
  readonly isWhole: boolean;
}

export const listed = (
  labels: readonly string[],
  colours: readonly string[],
): Pick<Classes, "colours" | "entries"> => ({
  colours,
  entries: labels.map((label, i) => ({ label, colour: colours[i] as string })),
});

export function labelsOf(values: readonly (string | number)[], { quantity }: Subject): string[] {
  if (typeof values[0] !== "number")
    return values.map((value) => (String(value).trim() === "" ? "(blank)" : String(value)));
  const { spell, suffix } = spellingOf(values as number[], quantity, 6);
  return values.map((value) => spell(value as number) + suffix);
}

/** The commonest values, in order, and whether there are more. */
export async function commonest(
  { table, value, binder }: Subject,
  most: number,
): Promise<[(string | number)[], boolean]> {
  const counted = table.copy();
  const { rows } = counted.where(fn.isNotNull(value)).group([value], { rows: aggregate("countRows") });
  counted.order = [
    { ref: rows, descending: true },
    { ref: value, descending: false },
  ];
  counted.limit(0, most + 1);
  const found = (await binder.rows(counted.node, [{ name: "value", ref: value }])).map(
    (row) => row.value as string | number,
  );
  const { compare } = new Intl.Collator("en", { numeric: true });
  const kept = found
    .slice(0, most)
    .sort((a, b) => (typeof a === "number" ? a - Number(b) : compare(a, String(b))));
  return [kept, found.length > most];
}
