// How a layer looks, in a picture and in the browser alike: its style, with the defaults that suit its rows.
import { invalidArgument, show } from "@pintail/base";
import { aggregate, type Binder, type Frame, fn, onlyHas, type Scalar } from "@pintail/core";
import { color } from "d3-color";
import type { Style } from "../options.ts";
import { labelText } from "./numbers.ts";
import { isDark, type Setting } from "./palettes.ts";
import { type SizeScale, sizeScale } from "./sizes.ts";
import { quantityOf, showable, shownValue } from "./values.ts";

export const INK = "#24292f";
/** Up to so many rows are drawn one by one. */
export const [MOST_POINTS, MOST_SHAPES] = [100_000, 50_000];
/** A shape of under so many pixels across is drawn as a dot. */
export const SPECK = 2;

const [LAND, LAND_IN_FRONT] = ["#e8e9e4", "#b3d4cc"];
const ON_PAPER = "#1f6f8b";
/** For the points and lines of each layer that lies over another. None is near the default colours of numbers. */
const ON_TOP = ["#c8402f", "#24292f", "#7b3294", "#d98200"];

/** A layer's place among the others. */
export interface Placing extends Pick<Setting, "turn"> {
  /** 0 for the table itself and what is below it, then from 1 upwards. */
  readonly height: number;
  readonly isBackdrop: boolean;
  readonly hasBackdrop: boolean;
  readonly hasColours: boolean;
  /** The map's width, as a share of the usual. */
  readonly zoom: number;
}

export interface Contents {
  readonly rows: number;
  /** 0 for points, 1 for lines and 2 for polygons: the highest that any row has. */
  readonly dimension: number;
}

/** Where a layer is coloured by a column, that replaces the `fill` of polygons and points, and the `stroke` of lines. */
export interface Look extends Contents {
  readonly polygon: {
    readonly fill: string;
    /** Null for the colour of the fill, which closes the hairlines between neighbours. */
    readonly stroke: string | null;
    /** The stroke on a dark fill. */
    readonly onDark?: string;
    readonly strokeOpacity: number;
    readonly width: number;
  };
  readonly line: { readonly stroke: string; readonly width: number; readonly hasCasing: boolean };
  readonly point: {
    readonly fill: string;
    readonly stroke: string;
    readonly width: number;
    readonly radius: number;
    readonly opacity: number;
  };
  /** The dot for a shape that is too small to see, where no column gives it a colour. */
  readonly speck: { readonly fill: string; readonly radius: number };
  readonly opacity?: number | undefined;
  readonly radius?: SizeScale | undefined;
  readonly strokeWidth?: SizeScale | undefined;
  /** Under symbols, lines and polygons are plain, or are left out where they would lie over another layer. */
  readonly shapes: "coloured" | "plain" | "hidden";
  readonly setting: Setting;
}

export async function contentsOf(table: Frame, binder: Binder, shape: Scalar): Promise<Contents> {
  const { rows, dimension } = await binder.summary(table.node, {
    rows: aggregate("countRows"),
    dimension: aggregate("max", [onlyHas(shape, "Point") ? 0 : fn.dimension(shape)]),
  });
  return { rows: rows as number, dimension: Number(dimension) };
}

function requireKnownColours({ color: own, fill, stroke, palette }: Style): void {
  for (const given of [own, fill, stroke, ...(typeof palette === "object" ? Object.values(palette) : [])]) {
    if (given === undefined || /^(none|currentcolor)$|\(/i.test(given) || color(given)) continue;
    throw invalidArgument(
      `There is no colour ${show(given)}.`,
      'Give a CSS colour such as "#2b7a78" or "teal". To colour by value, use the column option.',
      given,
    );
  }
}

/** An option that changes nothing is most likely a slip. */
function warnOfIdleOptions(table: Frame, binder: Binder, style: Style, columns: readonly string[]): void {
  const idle = (option: keyof Style, reason: string): void => {
    if (style[option] !== undefined)
      binder.warnings.add({
        code: "OPTION_UNUSED",
        message: `The ${option} option does nothing, since ${reason}.`,
      });
  };
  if (columns.length === 0) {
    if (Array.isArray(style.breaks)) idle("breaks", "no column is named");
    return;
  }
  for (const option of ["color", "fill"] as const) idle(option, `${show(columns[0])} gives the colours`);
  if (columns.every((name) => shownValue(table, name).type.kind === "text"))
    idle("breaks", `${show(columns[0])} holds no numbers`);
}

const fixed = (size: number | string | undefined): number | undefined =>
  typeof size === "number" ? size : undefined;
const within = (least: number, value: number, most: number): number => Math.max(least, Math.min(most, value));

function polygonLook(
  style: Style,
  { rows }: Contents,
  placing: Placing,
  isPlain: boolean,
  isSurface: boolean,
): Look["polygon"] {
  const own = isPlain ? undefined : (style.fill ?? style.color);
  const isColoured = !isPlain && placing.hasColours;
  const fill =
    own ??
    (placing.height > 0 && !isColoured ? "none" : placing.hasBackdrop && !isPlain ? LAND_IN_FRONT : LAND);
  const width = fixed(style.strokeWidth);
  if (fill === "none")
    return {
      fill,
      stroke: style.stroke ?? INK,
      strokeOpacity: style.stroke ? 1 : 0.8,
      width: width ?? (rows > 500 ? 0.3 : 0.7),
    };
  if (style.stroke && !isPlain)
    return { fill, stroke: style.stroke, strokeOpacity: 1, width: width ?? (rows > 500 ? 0.25 : 0.6) };
  if ((isColoured || own) && (rows > 5000 || isSurface))
    return { fill, stroke: null, strokeOpacity: 1, width: width ?? 0.6 };
  const strokeOpacity = placing.isBackdrop || isPlain ? 0.25 : isColoured ? 0.4 : 0.6;
  return {
    fill,
    stroke: isDark(fill) ? "#fff" : "#33404d",
    onDark: "#fff",
    strokeOpacity,
    width: width ?? (rows > 500 ? 0.25 : 0.5),
  };
}

/** `columns` are those that give its colours, if any do. */
export async function lookOf(
  table: Frame,
  binder: Binder,
  style: Style,
  columns: readonly string[],
  contents: Contents,
  placing: Placing,
): Promise<Look> {
  requireKnownColours(style);
  warnOfIdleOptions(table, binder, style, columns);
  const [{ rows, dimension }, { zoom, height, isBackdrop }] = [contents, placing];
  const scaleFor = (kind: SizeScale["kind"], most: number): Promise<SizeScale> | undefined => {
    const column = style[kind];
    if (typeof column !== "string") return undefined;
    const isOwn = columns.length === 0 || columns.includes(column);
    return sizeScale(
      table,
      binder,
      kind,
      column,
      most,
      style.sizeLegend ?? (isOwn ? style.legend : undefined),
    );
  };
  const radius = await scaleFor("radius", style.maxRadius ?? within(9, 420 / Math.sqrt(rows), 30) * zoom);
  const strokeWidth = await scaleFor(
    "strokeWidth",
    style.maxStrokeWidth ?? within(5, 120 / Math.sqrt(rows), 12) * zoom,
  );
  const isSymbolised = radius !== undefined && dimension > 0;
  const usual = isBackdrop
    ? "#98a2aa"
    : height > 0
      ? (ON_TOP[(height - 1) % ON_TOP.length] as string)
      : ON_PAPER;
  const isBare = (style.fill ?? style.color ?? "none") === "none";
  const isSurface = columns.some((name) => table.column(name).meaning?.kind === "level");
  return {
    ...contents,
    polygon: polygonLook(style, contents, placing, isSymbolised, isSurface),
    line: {
      stroke: style.stroke ?? style.color ?? usual,
      width: fixed(style.strokeWidth) ?? (rows > 5000 ? 0.5 : rows > 500 || isBackdrop ? 0.9 : 1.8),
      hasCasing:
        height > 0 && rows <= 5000 && style.opacity === undefined && !strokeWidth && style.strokeWidth !== 0,
    },
    point: {
      fill: style.fill ?? style.color ?? usual,
      stroke: style.stroke ?? "#fff",
      width:
        fixed(style.strokeWidth) ??
        (rows > 2000 && !radius && !style.stroke ? 0 : (fixed(style.radius) ?? 4) < 2.5 ? 0.25 : 0.6),
      radius: fixed(style.radius) ?? within(1, (110 * zoom) / Math.sqrt(rows), 4),
      opacity: radius && style.opacity === undefined ? 0.8 : 1,
    },
    speck: {
      fill: isBare
        ? (style.stroke ?? (isBackdrop ? "#a5acb2" : "#4d5760"))
        : ((style.fill ?? style.color) as string),
      // On a layer that only sets the scene, a bold dot would pass for data.
      radius: isBare && !placing.hasColours && (isBackdrop || height > 0) ? 0.6 : rows > 1000 ? 0.9 : 1.8,
    },
    opacity: style.opacity,
    radius,
    strokeWidth,
    shapes: !isSymbolised ? "coloured" : height > 0 ? "hidden" : "plain",
    setting: { turn: placing.turn, isThin: dimension < 2 || isSymbolised },
  };
}

/** Gives the text of each row's label. A column that a legend shows is spelt as it is there. */
export function labellerOf(
  table: Frame,
  style: Style,
  columns: readonly string[],
): (value: unknown) => string {
  if (style.label === undefined) return () => "";
  showable(table, style.label, "labels");
  const quantity = quantityOf(table, style.label, columns.includes(style.label) ? style.legend : undefined);
  const isAmount = [...columns, style.radius, style.strokeWidth].includes(style.label);
  return (value) => labelText(value, quantity, isAmount);
}

/** The placing of the table, and then of each of its layers. */
export function placingsOf(
  layers: readonly { readonly below?: boolean | undefined; readonly hasColours: boolean }[],
  zoom: number,
): Placing[] {
  return layers.map(({ below = false, hasColours }, i) => ({
    height: below || i === 0 ? 0 : layers.slice(1, i + 1).filter((one) => !one.below).length,
    isBackdrop: below,
    hasBackdrop: !below && layers.some((one) => one.below),
    hasColours,
    turn: layers.slice(0, i).filter((one) => one.hasColours).length,
    zoom,
  }));
}
