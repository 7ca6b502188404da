// The edges of the classes that numbers are put in.
import { nice, range, ticks } from "d3-array";
import { ckmeans } from "simple-statistics";
import type { Style } from "../options.ts";
import { conversionOf, type Quantity, roundedDown, spellingOf } from "./numbers.ts";
import { calendarEdges, snappedToCalendar } from "./times.ts";

export interface Spread {
  readonly least: number;
  readonly most: number;
  /** Some thousands of the values, sorted. */
  readonly sample: readonly number[];
}

/** Round breaks are given up when more than this share of the rows would fall in one class. */
const LOPSIDED = 0.6;
/** Fewer values than this share on one side of zero are strays, such as land below the sea. */
const BOTH_SIDES = 0.05;
const TAIL = 0.02;

export function liesRoundZero({ sample }: Spread): boolean {
  const [below, above] = [-1, 1].map((sign) => sample.filter((value) => value * sign > 0).length) as [
    number,
    number,
  ];
  return Math.min(below, above) > BOTH_SIDES * (below + above);
}

/** The edges with as few digits as keep each close to its place. The outer two move outwards. */
function rounded(edges: readonly number[]): number[] {
  const distinct = [...new Set(edges)];
  return distinct.map((edge, i) => {
    const gaps = [distinct[i - 1], distinct[i + 1]].flatMap((other) =>
      other === undefined ? [] : Math.abs(other - edge),
    );
    const room = Math.min(...gaps);
    const unit = 10 ** Math.floor(Math.log10(Math.min(room, Math.abs(edge) || room) / 4));
    const round = i === 0 ? Math.floor : i === distinct.length - 1 ? Math.ceil : Math.round;
    return Number.isFinite(unit) && unit > 0 ? Number((round(edge / unit) * unit).toPrecision(15)) : edge;
  });
}

const sharesOf = (classes: number): number[] =>
  Array.from({ length: classes - 1 }, (_, i) => (i + 1) / classes);

const quantiles = ({ least, most, sample }: Spread, classes: number): number[] =>
  rounded([
    least,
    ...sharesOf(classes).map((share) => sample[Math.floor(share * sample.length)] ?? least),
    most,
  ]);

/** Zeros that would fill several classes get one of their own, so that none and few look different. */
function quantilesAboveZeros(spread: Spread, classes: number): number[] {
  const sample = spread.sample.filter((value) => value > 0);
  const [least] = sample;
  if (
    spread.least !== 0 ||
    least === undefined ||
    sample.length > (1 - 1 / classes) * spread.sample.length ||
    classes < 3
  )
    return quantiles(spread, classes);
  const [, ...above] = quantiles({ ...spread, least, sample }, classes - 1);
  return [...new Set([0, roundedDown(least), ...above])];
}

/** Quantiles of the distance from zero, on both sides of it. */
function mirroredQuantiles({ least, most, sample }: Spread, classes: number): number[] {
  const sizes = {
    least: 0,
    most: Math.max(-least, most),
    sample: sample.map(Math.abs).sort((a, b) => a - b),
  };
  const steps = quantiles(sizes, Math.ceil(classes / 2)).slice(1, -1);
  const inner = [...steps.map((step) => -step).reverse(), 0, ...steps].filter(
    (edge) => edge > least && edge < most,
  );
  const outer = rounded([least, ...inner, most]);
  return [outer[0] as number, ...inner, outer.at(-1) as number];
}

function naturalBreaks({ least, most, sample }: Spread, classes: number): number[] {
  const values = [least, ...sample, most];
  const groups = ckmeans(values, Math.min(classes, new Set(values).size));
  const between = groups
    .slice(1)
    .map((group, i) => ((group[0] as number) + (groups[i]?.at(-1) as number)) / 2);
  return rounded([least, ...between, most]);
}

/** Round edges for the bulk of the values, with open ends, where a few far ones would take half of the classes. */
function withoutTails(
  { least, most, sample }: Spread,
  classes: number,
  hasFormat: boolean,
): number[] | undefined {
  const [low = 0, high = 0] = [TAIL, 1 - TAIL].map((share) => sample[Math.floor(share * sample.length)]);
  if (sample.length < 100 || high === low || high - low > 0.55 * (most - least)) return undefined;
  const wanted = (high - low) / classes;
  const power = 10 ** Math.floor(Math.log10(wanted));
  const steps = (hasFormat ? [1, 2, 5, 10] : [1, 2, 2.5, 5, 10])
    .map((step) => step * power)
    .filter((step) => Number.isInteger(step) || !sample.every(Number.isInteger));
  const step = steps.sort((a, b) => Math.abs(Math.log(a / wanted)) - Math.abs(Math.log(b / wanted)))[0];
  if (step === undefined) return undefined;
  const inner = range(Math.floor(low / step) + 1, Math.ceil(high / step)).map((i) =>
    Number((i * step).toPrecision(15)),
  );
  return inner.length > 1 ? [-Infinity, ...inner, Infinity] : undefined;
}

function numberEdges(spread: Spread, { breaks, classes = 6, legend }: Style): number[] {
  const { least, most, sample } = spread;
  if (Array.isArray(breaks))
    return [
      ...(least < (breaks[0] as number) ? [-Infinity] : []),
      ...breaks,
      ...(most > (breaks.at(-1) as number) || breaks.length === 1 ? [Infinity] : []),
    ];
  if (least === most) return [least, most];
  if (breaks === "equal")
    return [least, ...sharesOf(classes).map((share) => least + share * (most - least)), most];
  if (breaks === "jenks") return naturalBreaks(spread, classes);
  const pretty = ticks(...nice(least, most, classes), classes);
  if (breaks === "quantile" || pretty.length < 2) return quantiles(spread, classes);
  const round = breaks
    ? pretty
    : (withoutTails(spread, classes, legend !== false && legend?.format !== undefined) ?? pretty);
  const counts = round.map(
    (edge, i) => sample.filter((value) => value >= edge && value < (round[i + 1] ?? Infinity)).length,
  );
  const isRoundZero = liesRoundZero(spread);
  // Round zero, the bulk is shared by the classes on either side of it.
  const zero = round.indexOf(0);
  const fullest = isRoundZero ? ((counts[zero - 1] ?? 0) + (counts[zero] ?? 0)) / 1.5 : Math.max(...counts);
  if (breaks || fullest <= LOPSIDED * sample.length) return round;
  const even = (isRoundZero ? mirroredQuantiles : quantilesAboveZeros)(spread, classes);
  return even.length > 3 ? even : pretty;
}

/** The roundest number that is written as this one is, which is the number that a reader sees. */
function asRead(edge: number, spell: (value: number) => string): number {
  const first = Math.floor(Math.log10(Math.abs(edge))) + 1;
  for (let power = first; power > first - 15; power--)
    for (const round of [Math.floor, Math.ceil]) {
      const near = Number(`${round(edge / 10 ** power)}e${power}`);
      if (spell(near) === spell(edge)) return near;
    }
  return edge;
}

/** Edges are round as the legend writes them: in its unit, or in the calendar. */
export function edgesOf(spread: Spread, style: Style, quantity: Quantity): number[] {
  const [{ least, most, sample }, { breaks, classes = 6 }] = [spread, style];
  if (Array.isArray(breaks) || least === most) return numberEdges(spread, style);
  if (quantity.isTime)
    return !breaks || breaks === "pretty"
      ? calendarEdges(sample, least, most, classes)
      : snappedToCalendar(sample, numberEdges(spread, style));
  const size = conversionOf(quantity);
  const shown = { least: least / size, most: most / size, sample: sample.map((value) => value / size) };
  const edges = numberEdges(shown, style);
  const scaled = (list: readonly number[]): number[] => list.map((edge) => edge * size);
  if (typeof quantity.format !== "string") return scaled(edges);
  const { spell } = spellingOf(scaled(edges), quantity);
  const [low, high] = [edges[0] as number, edges.at(-1) as number];
  const inner = edges.slice(1, -1).map((edge) => asRead(edge, (value) => spell(value * size)));
  return scaled([low, ...new Set(inner.filter((edge) => edge > low && edge < high)), high]);
}
