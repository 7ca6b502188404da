import { invalidArgument, show, suggest } from "@pintail/base";
import { lab } from "d3-color";
import * as schemes from "d3-scale-chromatic";

export const MISSING = "#c4c4c4";
export const OTHER = "#8a857d";

/** Paul Tol's muted scheme, which colour-blind readers can tell apart, and then an orange, a blue and a brown. */
export const CATEGORIES = [
  "#44aa99",
  "#ddcc77",
  "#cc6677",
  "#88ccee",
  "#332288",
  "#117733",
  "#aa4499",
  "#999933",
  "#882255",
  "#ee8833",
  "#5577dd",
  "#7a5230",
];

type Ramp = (share: number) => string;
type Scheme = string | readonly string[] | undefined;

const NAMED = new Map(
  Object.entries(schemes)
    .filter(([name]) =>
      /^interpolate|^scheme(Category10|Accent|Dark2|Observable10|Paired|Pastel|Set|Tableau10)/.test(name),
    )
    .map(([name, scheme]) => [
      name.replace(/^interpolate|^scheme/, "").toLowerCase(),
      scheme as Ramp | string[],
    ]),
);

/** Each layer that is coloured by numbers has a hue of its own. More is darker, as ink on paper suggests. */
const RAMPS = [
  schemes.interpolateGnBu,
  schemes.interpolateOrRd,
  schemes.interpolateRdPu,
  schemes.interpolateGreys,
];
const DIVERGING = /^-?(brbg|prgn|piyg|puor|rdbu|rdgy|rdylbu|rdylgn|spectral)$/i;

/** What the default colours of a layer depend on. */
export interface Setting {
  /** How many layers before it are coloured by a column. */
  readonly turn: number;
  /** Points and lines are too thin to show in the palest colours. */
  readonly isThin: boolean;
}

function named(name: string): Ramp | string[] {
  const isReversed = name.startsWith("-");
  const scheme = NAMED.get(name.slice(Number(isReversed)).toLowerCase());
  if (!scheme)
    throw invalidArgument(
      `There is no palette ${show(name)}.`,
      suggest(name, [...NAMED.keys()], "palettes"),
      name,
    );
  if (!isReversed) return scheme;
  return Array.isArray(scheme) ? scheme.toReversed() : (share) => scheme(1 - share);
}

function asRamp(palette: NonNullable<Scheme>): Ramp {
  const scheme = typeof palette === "string" ? named(palette) : palette;
  return typeof scheme === "function"
    ? scheme
    : (share) => scheme[Math.round(share * (scheme.length - 1))] as string;
}

const spread = (ramp: Ramp, count: number): string[] =>
  Array.from({ length: count }, (_, i) => ramp(count === 1 ? 0.5 : i / (count - 1)));

/** Categories take a list from its start. */
export function categoryColours(palette: Scheme, count: number): string[] {
  const scheme = typeof palette === "string" ? named(palette) : (palette ?? CATEGORIES);
  if (typeof scheme === "function") return spread(scheme, count);
  return Array.from({ length: count }, (_, i) => scheme[i % scheme.length] as string);
}

/** The colours between those of a list, or the nearer one beside such as "none". */
const blended =
  (colours: readonly string[]): Ramp =>
  (share) => {
    const at = share * (colours.length - 1);
    const [from, to] = [lab(colours[Math.floor(at)] as string), lab(colours[Math.ceil(at)] as string)];
    if (Number.isInteger(at) || Number.isNaN(from.l + to.l)) return colours[Math.round(at)] as string;
    const mixed = (part: "l" | "a" | "b"): number => from[part] + (at % 1) * (to[part] - from[part]);
    return lab(mixed("l"), mixed("a"), mixed("b")).formatHex();
  };

export function orderedColours(palette: Scheme, count: number, { turn, isThin }: Setting): string[] {
  if (Array.isArray(palette) && palette.length < count) return spread(blended(palette), count);
  const [usual, palest] = [RAMPS[turn % RAMPS.length] as Ramp, isThin ? 0.4 : 0.1];
  return spread(palette ? asRamp(palette) : (share) => usual(palest + (1 - palest) * share), count);
}

export const isDiverging = (palette: Scheme): boolean =>
  typeof palette === "string" && DIVERGING.test(palette);

/** The colours of classes round zero. Those that are equally many classes from it are equally strong. */
export function divergingColours(palette: Scheme, edges: readonly number[], { isThin }: Setting): string[] {
  const classes = edges.slice(1).map((high, i) => ({ low: edges[i] as number, high }));
  const [below, above] = [
    classes.filter(({ high }) => high <= 0).length,
    classes.filter(({ low }) => low >= 0).length,
  ];
  const [ramp, palest] = [asRamp(palette ?? "-RdBu"), isThin ? 0.3 : 0.15];
  const strength = (rank: number): number =>
    (palest + ((0.95 - palest) * (rank - 0.5)) / Math.max(below, above)) / 2;
  return classes.map(({ low, high }, i) => {
    if (high <= 0) return ramp(0.5 - strength(below - i));
    if (low >= 0) return ramp(0.5 + strength(above - (classes.length - 1 - i)));
    return palette ? ramp(0.5) : "#e6e4df";
  });
}

export const isDark = (colour: string): boolean => lab(colour).l < 50;
