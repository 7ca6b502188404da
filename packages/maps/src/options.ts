import { types } from "node:util";
import {
  type Checked,
  check,
  checkOptions,
  invalidArgument,
  isPlainObject,
  type ResultOptions,
  show,
  showList,
} from "@pintail/base";
import { type AnyTable, type CrsInput, checkCrs, type Plan, planOf } from "@pintail/core";
import { checkBbox } from "@pintail/geometry";

export const PROJECTIONS = [
  "equal-earth",
  "natural-earth",
  "equirectangular",
  "mercator",
  "albers",
  "albers-usa",
  "azimuthal",
  "orthographic",
] as const;

export type ProjectionName = (typeof PROJECTIONS)[number];

export interface LegendOptions {
  /** The legend's heading. @default The column's name */
  title?: string;
  /** How numbers are written: one of d3-format's patterns, such as `".0%"`, or a function. Dates take d3-time-format's, such as `"%Y"`, and reach a function as milliseconds. */
  format?: string | ((value: number) => string);
  /** Words to follow the numbers, such as `"km"`. A length or area that Pintail measured is converted to this unit. @default That of the measure */
  unit?: string;
}

/** How one table is drawn, by `plot` and `explore` alike. */
export interface LayerStyle<Column extends string = string> {
  /** The column to colour by. @default The column that a verb such as `hotspots` added, or else none */
  column?: Column;
  /**
   * How numbers are put in classes, or the classes' edges.
   * @default Round numbers, or quantiles for skewed values
   */
  breaks?: "pretty" | "equal" | "quantile" | "jenks" | readonly (number | Date)[];
  /** About how many classes. @default `6`, or up to 12 categories */
  classes?: number;
  /**
   * The name of one of d3's colour schemes (`"viridis"`, or reversed, `"-RdBu"`), a list of colours, or `{ value:
   * colour }`.
   * @default Suits the values
   */
  palette?: string | readonly string[] | Readonly<Record<string, string>>;
  /** The colour of its points, lines and polygons, if no column gives one. @default Suits the layer */
  color?: string;
  /** The colour inside polygons and points, or `"none"`. @default `color` */
  fill?: string;
  /** The colour of lines and outlines. @default Suits the fill */
  stroke?: string;
  /** In pixels, or a column to which the width is in proportion. @default Thinner for more rows */
  strokeWidth?: number | Column;
  /**
   * Of points, in pixels, or a column to which a circle's area is in proportion. A line or polygon then gets a
   * circle.
   * @default From 1 to 4, by the number of rows
   */
  radius?: number | Column;
  /** The radius for the greatest value, in pixels. @default From 9 to 30, by the number of rows */
  maxRadius?: number;
  /** The width for the greatest value, in pixels. @default From 5 to 12, by the number of rows */
  maxStrokeWidth?: number;
  /** From 0 to 1. @default `1`, or `0.8` for circles that a column sizes */
  opacity?: number;
  /** A column to write on the map. A label that would overlap another is left out. */
  label?: Column;
  /**
   * The legend of the colours, or of the sizes if no other column gives colours. `false` hides both.
   * @default Shown
   */
  legend?: LegendOptions | false;
  /** The legend of the sizes, where it differs. @default As `legend` */
  sizeLegend?: LegendOptions | false;
  /** What a legend, and the switch in `explore`, calls this table. */
  name?: string;
}

interface MapOptions extends ResultOptions {
  /** Further tables, each with its own style. They are drawn over this one unless they are `below`. */
  layers?: readonly (AnyTable | (LayerStyle & { table: AnyTable; below?: boolean }))[];
  /** What to show, in the table's CRS. @default All of the table */
  bbox?: readonly [xmin: number, ymin: number, xmax: number, ymax: number];
  /** A heading. */
  title?: string;
  /** Small print, such as the data's source. */
  caption?: string;
  /**
   * Draws a scale bar, which is right at the map's centre.
   * @default `false` in `plot`, and `"metric"` in `explore`
   */
  scaleBar?: boolean | "metric" | "imperial";
}

export interface PlotOptions<Column extends string = string>
  extends MapOptions,
    Omit<LayerStyle<Column>, "column"> {
  /**
   * The column to colour by. Several give a small map each.
   * @default The column that a verb such as `hotspots` added, or else none
   */
  column?: Column | readonly Column[];
  /**
   * A projection's name, with or without a centre, or a CRS.
   * @default One that suits the extent, or the table's own if it is projected
   */
  projection?:
    | ProjectionName
    | "globe"
    | { type: ProjectionName | "globe"; center?: readonly [lon: number, lat: number] }
    | CrsInput;
  /** Draws meridians and parallels. @default `true` for a world map or a globe */
  graticule?: boolean;
  /** In pixels. @default `900` */
  width?: number;
  /** How many of a PNG's pixels go to each of the map's, up to 4. 3 suits print. @default `1` */
  pixelRatio?: number;
  /** `false` refuses an existing file. @default `true` */
  overwrite?: boolean;
}

export interface ExploreOptions<Column extends string = string> extends MapOptions, LayerStyle<Column> {
  /** The URL of a MapLibre style, in place of the plain countries. */
  basemap?: string;
  /** The port to serve on, at 127.0.0.1. @default Any free one */
  port?: number;
  /** Opens a browser. @default `true` in a terminal */
  open?: boolean;
  /** Writes one self-contained page, and serves nothing. */
  file?: string;
}

const checkColour = check.that<string>(
  'a CSS colour such as "#2b7a78" or "teal" (the column option colours by value)',
  (value) => typeof value === "string" && /^(#[\da-f]{3,8}|[a-z]+|(rgb|hsl)a?\([\d\s.,%/]+\))$/i.test(value),
);

const MOST_COLOURS = 1000;

function checkPalette(value: unknown, name: string): string | string[] | Record<string, string> {
  const count = typeof value === "object" && value !== null ? Object.keys(value).length : 0;
  if (Array.isArray(value) && count > 0) return check.listOf(checkColour)(value, name);
  if (isPlainObject(value) && count > 0 && count <= MOST_COLOURS)
    return Object.fromEntries(
      Object.entries(value).map(([key, one]) => [key, checkColour(one, `${name}[${show(key)}]`)]),
    );
  const expected = `a scheme's name, a list of colours, or { value: colour } for up to ${MOST_COLOURS} values`;
  return check.that<string>(expected, (one) => typeof one === "string")(value, name);
}

function checkLegend(value: unknown, name: string): LegendOptions | false {
  if (typeof value === "boolean") return value && {};
  return checkOptions(check.that("{ title, format, unit }, or false", isPlainObject)(value, name), {
    title: check.text,
    format: check.that<NonNullable<LegendOptions["format"]>>(
      'a pattern such as ".0%", or a function',
      (one) => /^(string|function)$/.test(typeof one),
    ),
    unit: check.text,
  });
}

function checkBreaks(given: unknown, name: string): Extract<LayerStyle["breaks"], string> | number[] {
  if (typeof given === "number")
    throw invalidArgument(
      `${name} cannot be ${given}.`,
      `For that many classes, give classes: ${given}.`,
      given,
    );
  const isRising = (edge: unknown, i: number, all: unknown[]): boolean =>
    typeof edge === "number" && (i === 0 ? !Number.isNaN(edge) : edge > (all[i - 1] as number));
  return check.that<ReturnType<typeof checkBreaks>>(
    '"pretty", "equal", "quantile", "jenks", or up to 30 rising numbers or dates',
    (value) =>
      Array.isArray(value)
        ? value.length > 0 && value.length <= 30 && value.every(isRising)
        : /^(pretty|equal|quantile|jenks)$/.test(String(value)),
  )(Array.isArray(given) ? given.map((edge) => (types.isDate(edge) ? edge.getTime() : edge)) : given, name);
}

const styleChecks = {
  column: check.columnName,
  breaks: checkBreaks,
  classes: check.integer(1, 30),
  palette: checkPalette,
  color: checkColour,
  fill: checkColour,
  stroke: checkColour,
  strokeWidth: check.that<number | string>(
    "a number of pixels, 0 or more, or a column's name",
    (value) => typeof value === "string" || (Number.isFinite(value) && (value as number) >= 0),
  ),
  radius: check.that<number | string>(
    "a number of pixels above 0, or a column's name",
    (value) => typeof value === "string" || (Number.isFinite(value) && (value as number) > 0),
  ),
  maxRadius: check.positive,
  maxStrokeWidth: check.positive,
  opacity: check.fraction,
  label: check.columnName,
  legend: checkLegend,
  sizeLegend: checkLegend,
  name: check.text,
};

export type Style = Partial<Checked<typeof styleChecks>>;

function checkLayer(value: unknown, name: string): Style & { plan: Plan; below?: boolean } {
  if (!planOf(value) && !isPlainObject(value))
    throw invalidArgument(
      `layers cannot hold ${show(value)}.`,
      "Give a table, or { table } with its style.",
      value,
    );
  const given = Array.isArray(value)
    ? { ...value[1], table: value[0] }
    : planOf(value)
      ? { table: value }
      : value;
  const { table, ...style } = checkOptions(given, { ...styleChecks, table: planOf, below: check.boolean });
  if (table) return { ...style, plan: table };
  throw invalidArgument(`${name} has no table.`, "Give a table, or { table, color, … }.", value);
}

export type Projection =
  | { readonly type: ProjectionName; readonly center?: [number, number] }
  | { readonly crs: ReturnType<typeof checkCrs> };

function checkProjection(value: unknown, name: string): Projection {
  const isNamed = isPlainObject(value)
    ? /^[a-z-]+$/.test(String(value.type)) && "type" in value
    : typeof value === "string" && /^[a-z-]+$/i.test(value);
  if (!isNamed) return { crs: checkCrs(value, name) };
  const spelt = (text: unknown): string =>
    String(text)
      .replace(/(?<=[a-z])[A-Z]/g, "-$&")
      .toLowerCase()
      .replace("globe", "orthographic");
  const { type = "equal-earth", center } = checkOptions(isPlainObject(value) ? value : { type: value }, {
    type: (text) =>
      check.that<ProjectionName>(
        `a CRS, or one of ${showList([...PROJECTIONS.slice(0, -1), "globe"])}`,
        (one) => PROJECTIONS.includes(one as ProjectionName),
      )(spelt(text), name),
    center: check.pair(check.number),
  });
  return { type, center };
}

const mapChecks = {
  ...styleChecks,
  layers: check.listOf(checkLayer),
  title: check.text,
  caption: check.text,
  bbox: checkBbox,
  scaleBar: check.oneOf<boolean | "metric" | "imperial">(true, false, "metric", "imperial"),
};

export const plotChecks = {
  ...mapChecks,
  column: (value: unknown, name: string): string[] => {
    const names = check.columnNames(value, name);
    if (names.length <= 36) return names;
    throw invalidArgument(
      `${show(names.length)} columns are too many for one picture.`,
      "Give 36 at most.",
      value,
    );
  },
  projection: checkProjection,
  graticule: check.boolean,
  width: check.integer(200, 8000),
  pixelRatio: check.that<number>(
    "a number from 1 to 4",
    (value) => typeof value === "number" && value >= 1 && value <= 4,
  ),
  overwrite: check.boolean,
};

export const exploreChecks = {
  ...mapChecks,
  basemap: check.that<string>(
    "the URL of a MapLibre style",
    (value) => typeof value === "string" && /^https?:\/\//.test(value) && URL.canParse(value),
  ),
  port: check.integer(0, 65_535),
  open: check.boolean,
  file: check.text,
};

export const titleOf = (legend: LegendOptions | false | undefined): string | undefined =>
  legend ? legend.title : undefined;
