// Puts a column's values in classes, each with a colour and a label.
import { aggregate, type Binder, type Frame, fn, when } from "@pintail/core";
import { type Style, titleOf } from "../options.ts";
import { edgesOf, liesRoundZero, type Spread } from "./breaks.ts";
import { ofCategories, ofPalette } from "./categories.ts";
import { type Classes, type ColourScale, commonest, labelsOf, listed, type Subject } from "./classes.ts";
import { rangeLabel, type Spelling, spellingOf } from "./numbers.ts";
import {
  CATEGORIES,
  categoryColours,
  divergingColours,
  isDark,
  isDiverging,
  MISSING,
  OTHER,
  orderedColours,
  type Setting,
} from "./palettes.ts";
import { bandEdge, ENDLESS, NOT_SIGNIFICANT, quantityOf, roleIn, shownValue } from "./values.ts";

const SAMPLE_ROWS = 4000;
const MOST_LEVELS = 30;
const QUIET = "#e6e4df";
/** The z-scores beyond which a two-sided test is 90%, 95% and 99% sure. */
const SURE = [1.645, 1.96, 2.576];
const HOT_SPOTS = [
  "Cold, 99% sure",
  "Cold, 95%",
  "Cold, 90%",
  NOT_SIGNIFICANT,
  "Hot, 90%",
  "Hot, 95%",
  "Hot, 99% sure",
];
const QUADRANTS = [
  ["HH", "High among high", "#c0392f"],
  ["HL", "High among low", "#f4a582"],
  ["LH", "Low among high", "#92c5de"],
  ["LL", "Low among low", "#2166ac"],
  [NOT_SIGNIFICANT, NOT_SIGNIFICANT, QUIET],
] as const;

const thin = ({ setting }: Subject, colour: string): string =>
  setting.isThin && colour === QUIET ? "#cfccc6" : colour;

/** An open end that starts above zero is no sign of values below it. */
const reachesBelowZero = ([first = 0, second = 0]: readonly number[]): boolean =>
  first === -Infinity ? second <= 0 : first < 0;

/** Narrow classes of whole numbers end on the last that they hold, since "1 – 3" would seem to hold 3. */
function rangeLabels(edges: readonly number[], spelling: Spelling, isWhole: boolean): string[] {
  const highs = edges.slice(1);
  const isCounted =
    isWhole &&
    edges.filter(Number.isFinite).every(Number.isInteger) &&
    highs.some((high, i) => high - (edges[i] as number) < 5);
  return highs.map((high, i) => {
    const low = edges[i] as number;
    const isShortened = isCounted && low > -Infinity && i < highs.length - 1;
    return rangeLabel(low, isShortened ? high - 1 : high, spelling);
  });
}

function ofEdges(
  edges: readonly number[],
  subject: Subject,
  isRoundZero: boolean,
  { digits = 3, isWhole = false } = {},
): Classes {
  const { scheme, setting, quantity } = subject;
  const labels = rangeLabels(edges, spellingOf(edges, quantity, digits), isWhole);
  const hasBothSides =
    !quantity.isTime &&
    edges.slice(1, -1).length > 0 &&
    reachesBelowZero(edges) &&
    reachesBelowZero(edges.map((edge) => -edge).reverse());
  const diverges = hasBothSides && (scheme ? isDiverging(scheme) : isRoundZero);
  const colours = diverges
    ? divergingColours(scheme, edges, setting)
    : orderedColours(scheme, labels.length, setting);
  return { steps: edges.slice(1, -1), ...listed(labels, colours) };
}

async function ofSteps(subject: Subject, most: number): Promise<Classes | undefined> {
  const [categories, hasOthers] = await commonest(subject, most);
  const colours = orderedColours(subject.scheme, categories.length, subject.setting);
  return hasOthers ? undefined : { categories, ...listed(labelsOf(categories, subject), colours) };
}

async function ofNumbers(subject: Subject, present: number): Promise<Classes> {
  const { value, binder, style } = subject;
  const table = subject.table.copy();
  const isSampled =
    present > SAMPLE_ROWS ? fn.eq(fn.mod(fn.hash(table.rowId()), Math.ceil(present / SAMPLE_ROWS)), 0) : true;
  const sampled = table.compute("sample", when(isSampled, value));
  const found = await binder.summary(table.node, {
    least: aggregate("min", [value]),
    most: aggregate("max", [value]),
    sample: aggregate("list", [sampled]),
  });
  const spread = { ...found, sample: ((found.sample ?? []) as number[]).sort((a, b) => a - b) } as Spread;
  const isRoundZero = liesRoundZero(spread);
  // A few whole numbers, such as ratings, are a class each.
  const isFew = spread.most - spread.least < 8 && spread.sample.every(Number.isInteger);
  const steps =
    isFew && !isRoundZero && !style.breaks && !style.classes ? await ofSteps(subject, 8) : undefined;
  const spelt = {
    digits: Array.isArray(style.breaks) ? 12 : 3,
    isWhole: subject.isWhole || spread.sample.every(Number.isInteger),
  };
  return steps ?? ofEdges(edgesOf(spread, style, subject.quantity), subject, isRoundZero, spelt);
}

async function ofClusters(subject: Subject): Promise<Classes> {
  const { table, value, binder, scheme } = subject;
  const colours = categoryColours(scheme, (Array.isArray(scheme) ? scheme : CATEGORIES).length);
  const { count } = await binder.summary(table.node, { count: aggregate("countDistinct", [value]) });
  if ((count as number) <= colours.length) return ofCategories(subject);
  return {
    colours,
    entries: [],
    note: `${(count as number).toLocaleString("en")} clusters, in ${colours.length} colours`,
  };
}

async function ofBands(subject: Subject): Promise<Classes | undefined> {
  const { table, binder } = subject;
  const [lows, hasOthers] = await commonest(subject, MOST_LEVELS);
  const { high } = await binder.summary(table.node, { high: aggregate("max", [bandEdge(table, "high")]) });
  const edges = [...(lows as number[]), high as number].map((edge) =>
    Math.abs(edge) < ENDLESS ? edge : edge * Infinity,
  );
  // Bands that are filtered out leave gaps, which the next band's start would misstate.
  const tops = await commonest(
    { ...subject, value: table.compute("high", bandEdge(table, "high")) },
    MOST_LEVELS,
  );
  if (hasOthers || tops[0].length !== lows.length) return undefined;
  const spelling = spellingOf(edges, subject.quantity, 6);
  const labels = tops[0].map((top, i) =>
    rangeLabel(edges[i] as number, Number(top) < ENDLESS ? Number(top) : Infinity, spelling),
  );
  const { steps, colours } = ofEdges(edges, subject, edges.includes(0));
  return { steps, ...listed(labels, colours) };
}

function ofHotSpots(subject: Subject): Classes {
  const steps = [...SURE.map((z) => -z).reverse(), ...SURE];
  const colours = subject.scheme
    ? orderedColours(subject.scheme, HOT_SPOTS.length, subject.setting)
    : divergingColours(undefined, [-Infinity, ...steps, Infinity], subject.setting).map((one) =>
        thin(subject, one),
      );
  return {
    title: "Hot and cold spots",
    steps,
    colours,
    entries: listed(HOT_SPOTS, colours).entries.toReversed(),
  };
}

function ofQuadrants(subject: Subject): Classes {
  const usual = QUADRANTS.map(([, , colour]) => thin(subject, colour));
  return {
    title: "Local clusters, at p ≤ 0.05",
    categories: QUADRANTS.map(([value]) => value),
    ...listed(
      QUADRANTS.map(([, label]) => label),
      categoryColours(subject.scheme ?? usual, usual.length),
    ),
  };
}

export async function colourScale(
  given: Frame,
  binder: Binder,
  name: string,
  style: Style,
  setting: Setting,
): Promise<ColourScale> {
  const [table, role, { palette, legend }] = [given.copy(), roleIn(given, name, style), style];
  const value = table.compute("value", shownValue(table, name, role));
  const isByValue = typeof palette === "object" && !Array.isArray(palette);
  const quantity = quantityOf(table, name, legend);
  const [scheme, isWhole] = [isByValue ? undefined : palette, table.column(name).type.kind === "integer"];
  const subject = { table, value, binder, style, scheme, setting, quantity, isWhole };
  const { rows, present } = await binder.summary(table.node, {
    rows: aggregate("countRows"),
    present: aggregate("count", [value]),
  });
  const classed = async (): Promise<Classes | undefined> => {
    if (isByValue) return ofPalette(subject, palette);
    if (role === "quadrant") return ofQuadrants(subject);
    if (value.type.kind === "text" || present === 0) return ofCategories(subject);
    if (role === "cluster") return ofClusters(subject);
    if (role === "hot spot") return ofHotSpots(subject);
    if (role === "band") return ofBands(subject);
    return role === "level" ? ofSteps(subject, MOST_LEVELS) : undefined;
  };
  const classes = (await classed()) ?? (await ofNumbers(subject, present as number));
  // What is not significant is grey already.
  const colour = role === "hot spot" || role === "quadrant" ? "#9b9b9b" : MISSING;
  const gaps = rows === present ? [] : [{ label: role === "cluster" ? "No cluster" : "No data", colour }];
  return {
    ...classes,
    title: titleOf(legend) ?? classes.title ?? quantity.name,
    entries: [...classes.entries, ...gaps],
    dark: [...new Set(classes.colours)].filter(isDark),
    missing: colour,
    other: OTHER,
  };
}

/** For rows that are merged into cells, by how many there are in each. */
export function densityScale(edges: readonly number[], { palette }: Style, turn: number): ColourScale {
  const scheme = typeof palette === "string" || Array.isArray(palette) ? palette : undefined;
  const spelling = spellingOf(edges, { name: "" });
  const labels = edges.slice(1).map((high, i) => rangeLabel(edges[i] as number, high, spelling));
  return {
    title: "Rows in each cell",
    steps: edges.slice(1, -1),
    ...listed(
      labels,
      orderedColours(scheme, labels.length + 1, { turn, isThin: false }).slice(scheme ? 0 : 1),
    ),
    dark: [],
    missing: MISSING,
    other: OTHER,
  };
}

const places = new WeakMap<object, Map<unknown, number>>();

function placesIn(categories: readonly unknown[]): Map<unknown, number> {
  if (!places.has(categories)) places.set(categories, new Map(categories.map((value, i) => [value, i])));
  return places.get(categories) as Map<unknown, number>;
}

export function colourOf(
  { steps, categories, colours, missing, other }: ColourScale,
  value: unknown,
): string {
  if (value === null) return missing;
  if (steps) return colours[steps.findLastIndex((step) => (value as number) >= step) + 1] as string;
  return (
    colours[categories ? (placesIn(categories).get(value) ?? -1) : (value as number) % colours.length] ??
    other
  );
}

/** What a legend says of cells that stand for several rows. */
export function mergedNote(scale: ColourScale | undefined): string {
  if (!scale) return "Rows are merged into cells.";
  return `Rows are merged into cells, which show their ${scale.steps ? "mean" : "commonest value"}.`;
}
