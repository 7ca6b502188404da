// Puts a column's values in classes, each with a colour and a label.

import { PintailError, show } from "@pintail/base";
import {
  aggregate,
  asText,
  type Binder,
  cast,
  type Frame,
  fn,
  isNumeric,
  isTime,
  type Scalar,
  when,
} from "@pintail/core";
import { nice, ticks } from "d3-array";
import { ckmeans } from "simple-statistics";
import type { Style } from "./options.ts";
import { CATEGORIES, coloursOf, MISSING, OTHER } from "./palettes.ts";

export interface Legend {
  readonly title: string;
  /** One for each class, then any for other and missing values. */
  readonly entries: readonly { readonly label: string; readonly colour: string }[];
  /** For numbers: the value at which each class after the first starts. */
  readonly steps?: readonly number[] | undefined;
  /** For categories: the text of each class. */
  readonly categories?: readonly string[] | undefined;
}

const SAMPLE_ROWS = 4000;
/** Round breaks are given up when more than this share of the rows would fall in one class. */
const LOPSIDED = 0.7;

/** A column's values as they are classed: finite numbers (milliseconds for times), or text. */
export function shownValue(table: Frame, name: string): Scalar {
  const column = table.column(name);
  if (isTime(column.type)) return fn.mul(fn.epoch(column), 1000);
  if (isNumeric(column.type)) return when(fn.isFinite(cast(column, "float")), cast(column, "float"));
  if (!/^(geometry|list|struct|blob)$/.test(column.type.kind)) return asText(column);
  throw new PintailError("TYPE_MISMATCH", `Column ${show(name)} cannot give colours.`, {
    hint: "Choose one of numbers, dates, text or booleans.",
    value: name,
  });
}

/** The edges with as few digits as keep each close to its place. The outer two move outwards. */
function rounded(edges: readonly number[]): number[] {
  const distinct = [...new Set(edges)];
  return distinct.map((edge, i) => {
    const room = Math.min(
      ...[distinct[i - 1], distinct[i + 1]].flatMap((other) =>
        other === undefined ? [] : Math.abs(other - edge),
      ),
    );
    const unit = 10 ** Math.floor(Math.log10(Math.min(room, Math.abs(edge) || room) / 4));
    const round = i === 0 ? Math.floor : i === distinct.length - 1 ? Math.ceil : Math.round;
    return Number.isFinite(unit) && unit > 0 ? Number((round(edge / unit) * unit).toPrecision(15)) : edge;
  });
}

function edgesOf(
  sample: readonly number[],
  least: number,
  most: number,
  { breaks, classes = 6 }: Style,
): number[] {
  if (Array.isArray(breaks))
    return [
      ...(least < breaks[0] ? [-Infinity] : []),
      ...breaks,
      ...(most > breaks.at(-1) || breaks.length === 1 ? [Infinity] : []),
    ];
  if (least === most) return [least, most];
  const shares = Array.from({ length: classes - 1 }, (_, i) => (i + 1) / classes);
  if (breaks === "equal") return [least, ...shares.map((share) => least + share * (most - least)), most];
  if (breaks === "jenks") {
    const groups = ckmeans(
      [least, ...sample, most],
      Math.min(classes, new Set([least, ...sample, most]).size),
    );
    return rounded([
      least,
      ...groups.slice(1).map((group, i) => ((group[0] as number) + (groups[i]?.at(-1) as number)) / 2),
      most,
    ]);
  }
  const pretty = ticks(...nice(least, most, classes), classes);
  const fullest = Math.max(
    ...pretty.map(
      (edge, i) => sample.filter((value) => value >= edge && value < (pretty[i + 1] ?? Infinity)).length,
    ),
  );
  const quantiles = rounded([
    least,
    ...shares.map((share) => sample[Math.floor(share * sample.length)] ?? least),
    most,
  ]);
  const isLopsided = !breaks && fullest > LOPSIDED * sample.length && quantiles.length > 3;
  return breaks === "quantile" || isLopsided || pretty.length < 2 ? quantiles : pretty;
}

/** The shortest spelling in which the edges all differ. */
function labelsOf(edges: readonly number[], isTimes: boolean): string[] {
  const finite = edges.filter(Number.isFinite);
  const largest = Math.max(...finite.map(Math.abs));
  const notation =
    largest >= 1e15 || (largest < 1e-4 && largest > 0)
      ? "scientific"
      : largest >= 1e6
        ? "compact"
        : "standard";
  const spell =
    (digits: number) =>
    (edge: number): string => {
      if (isTimes)
        return (
          new Date(edge)
            .toJSON()
            ?.slice(0, digits < 5 ? 10 : digits < 6 ? 16 : 23)
            .replace("T", " ") ?? ""
        );
      const isWhole = notation === "standard" && Math.abs(edge) >= 1000 && Number.isInteger(edge);
      return edge
        .toLocaleString("en", {
          notation,
          useGrouping: largest >= 1e4,
          maximumSignificantDigits: isWhole ? 15 : digits,
        })
        .replace("-", "−");
    };
  let digits = 3;
  while (digits < 15 && new Set(finite.map(spell(digits))).size < new Set(finite).size) digits++;
  const texts = edges.map(spell(digits));
  return texts.slice(1).map((high, i) => {
    if (edges[i] === -Infinity) return `under ${high}`;
    return edges[i + 1] === Infinity
      ? `${texts[i]} or more`
      : texts[i] === high
        ? high
        : `${texts[i]} – ${high}`;
  });
}

export function legendOfEdges(
  title: string,
  edges: readonly number[],
  palette: Style["palette"],
  isTimes = false,
): Legend {
  const labels = labelsOf(edges, isTimes);
  const colours = coloursOf(palette, labels.length, true);
  return {
    title,
    steps: edges.slice(1, -1),
    entries: labels.map((label, i) => ({ label, colour: colours[i] as string })),
  };
}

async function ofNumbers(
  table: Frame,
  value: Scalar,
  binder: Binder,
  name: string,
  style: Style,
  present: number,
): Promise<Legend> {
  const isSampled =
    present > SAMPLE_ROWS ? fn.eq(fn.mod(fn.hash(table.rowId()), Math.ceil(present / SAMPLE_ROWS)), 0) : true;
  const sampled = table.compute("sample", when(isSampled, value));
  const found = await binder.summary(table.node, {
    least: aggregate("min", [value]),
    most: aggregate("max", [value]),
    sample: aggregate("list", [sampled]),
  });
  const sample = (found.sample as number[]).sort((a, b) => a - b);
  return legendOfEdges(
    name,
    edgesOf(sample, found.least as number, found.most as number, style),
    style.palette,
    isTime(table.column(name).type),
  );
}

async function ofCategories(
  table: Frame,
  value: Scalar,
  binder: Binder,
  title: string,
  { palette, classes }: Style,
): Promise<Legend> {
  const most = classes ?? (Array.isArray(palette) ? palette.length : CATEGORIES.length);
  const text = table.compute("text", value);
  const { rows } = table.where(fn.isNotNull(text)).group([text], { rows: aggregate("countRows") });
  table.order = [
    { ref: rows, descending: true },
    { ref: text, descending: false },
  ];
  table.limit(0, most + 1);
  const found = (await binder.rows(table.node, [{ name: "text", ref: text }])).map(
    (row) => row.text as string,
  );
  const categories = found.slice(0, most).sort(new Intl.Collator("en", { numeric: true }).compare);
  const colours = coloursOf(palette, categories.length, false);
  const entries = categories.map((label, i) => ({ label, colour: colours[i] as string }));
  return {
    title,
    categories,
    entries: found.length > most ? [...entries, { label: "Other", colour: OTHER }] : entries,
  };
}

export async function legendOf(given: Frame, binder: Binder, name: string, style: Style): Promise<Legend> {
  const table = given.copy();
  const value = table.compute("value", shownValue(table, name));
  const { rows, present } = await binder.summary(table.node, {
    rows: aggregate("countRows"),
    present: aggregate("count", [value]),
  });
  const legend = await (value.type.kind === "text" || present === 0
    ? ofCategories(table, value, binder, name, style)
    : ofNumbers(table, value, binder, name, style, present as number));
  return rows === present
    ? legend
    : { ...legend, entries: [...legend.entries, { label: "No data", colour: MISSING }] };
}

export function colourOf({ steps, categories, entries }: Legend, value: unknown): string {
  if (value === null) return MISSING;
  const place = steps
    ? steps.findLastIndex((step) => (value as number) >= step) + 1
    : (categories?.indexOf(value as string) ?? -1);
  return entries[place]?.colour ?? OTHER;
}
