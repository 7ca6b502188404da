import {
  type Checked,
  check,
  checkOptions,
  invalidArgument,
  isPlainObject,
  type ResultOptions,
  show,
} from "@pintail/base";
import { type AnyTable, type CrsInput, checkCrs, type Plan, planOf } from "@pintail/core";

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

interface Colouring {
  /** How numbers are put in classes, or the classes' edges. Round numbers by default, or quantiles for skewed values. */
  breaks?: "pretty" | "equal" | "quantile" | "jenks" | readonly number[];
  /** About how many classes. 6 by default. */
  classes?: number;
  /** The name of one of d3's colour schemes, such as `"viridis"` or `"RdBu"`, or a list of colours. */
  palette?: string | readonly string[];
}

export interface LayerStyle extends Colouring {
  column?: string;
  /** The colour of its points, lines and polygons, if no column gives one. */
  color?: string;
  fill?: string;
  stroke?: string;
  strokeWidth?: number;
  /** Of points, in pixels. */
  radius?: number;
  opacity?: number;
}

export interface PlotOptions<Column extends string = string>
  extends ResultOptions,
    Omit<LayerStyle, "column"> {
  /** The column to colour by. Several give a small map each. */
  column?: Column | readonly Column[];
  /** A projection's name, with or without a centre, or a CRS. By default it suits the extent, or is the table's own. */
  projection?:
    | ProjectionName
    | "globe"
    | { type: ProjectionName | "globe"; center?: readonly [lon: number, lat: number] }
    | CrsInput;
  /** Meridians and parallels. On by default for a world map or a globe. */
  graticule?: boolean;
  /** Further tables, drawn over this one unless they are `below`. */
  layers?: readonly (AnyTable | (LayerStyle & { table: AnyTable; below?: boolean }))[];
  title?: string;
  /** In pixels. 900 by default. */
  width?: number;
  /** `false` refuses an existing file. */
  overwrite?: boolean;
}

export interface ExploreOptions<Column extends string = string> extends ResultOptions, Colouring {
  /** The column to colour by at first. */
  column?: Column;
  /** The URL of a MapLibre style, in place of the plain outline. */
  basemap?: string;
  /** Any free one by default. */
  port?: number;
  /** Opens a browser. On by default in a terminal. */
  open?: boolean;
  /** Writes one self-contained page, and serves nothing. */
  file?: string;
}

const checkColour = check.that<string>(
  'a CSS colour such as "#2b7a78" or "teal"',
  (value) => typeof value === "string" && /^(#[\da-f]{3,8}|[a-z]+|(rgb|hsl)a?\([\d\s.,%/]+\))$/i.test(value),
);

const colouringChecks = {
  column: check.columnName,
  breaks: check.that<NonNullable<Colouring["breaks"]>>(
    '"pretty", "equal", "quantile", "jenks", or up to 30 rising numbers',
    (value) =>
      Array.isArray(value)
        ? value.length > 0 &&
          value.length <= 30 &&
          value.every(
            (edge, i) => typeof edge === "number" && (i === 0 ? !Number.isNaN(edge) : edge > value[i - 1]),
          )
        : /^(pretty|equal|quantile|jenks)$/.test(String(value)),
  ),
  classes: check.integer(1, 30),
  palette: (value: unknown, name: string): string | string[] =>
    Array.isArray(value) && value.length > 0
      ? check.listOf(checkColour)(value, name)
      : check.text(value, name),
};

const styleChecks = {
  ...colouringChecks,
  color: checkColour,
  fill: checkColour,
  stroke: checkColour,
  strokeWidth: check.that<number>(
    "a number, 0 or more",
    (value) => Number.isFinite(value) && (value as number) >= 0,
  ),
  radius: check.positive,
  opacity: check.fraction,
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
    type: (text) => check.oneOf(...PROJECTIONS)(spelt(text), name),
    center: check.pair(check.number),
  });
  return { type, center };
}

export const plotChecks = {
  ...styleChecks,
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
  layers: check.listOf(checkLayer),
  title: check.text,
  width: check.integer(200, 8000),
  overwrite: check.boolean,
};

export const exploreChecks = {
  ...colouringChecks,
  basemap: check.that<string>(
    "the URL of a MapLibre style",
    (value) => typeof value === "string" && /^https?:\/\//.test(value) && URL.canParse(value),
  ),
  port: check.integer(0, 65_535),
  open: check.boolean,
  file: check.text,
};
