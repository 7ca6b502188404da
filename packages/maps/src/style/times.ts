// Classes of dates and times, which follow the calendar, in UTC.
import { invalidArgument, show } from "@pintail/base";
import { type TimeInterval, utcDay, utcMinute, utcMonth, utcSecond, utcTickInterval, utcYear } from "d3-time";
import { utcFormat } from "d3-time-format";

const SPELLINGS: readonly (readonly [TimeInterval, string])[] = [
  [utcYear, "%Y"],
  [utcMonth, "%b %Y"],
  [utcDay, "%Y-%m-%d"],
  [utcMinute, "%Y-%m-%d %H:%M"],
  [utcSecond, "%Y-%m-%d %H:%M:%S"],
];

const startAll = (interval: TimeInterval, times: readonly number[]): boolean =>
  times.every((time) => Number(interval.floor(new Date(time))) === time);

/** The shortest spelling that is exact for all the times, unless a pattern is given. */
export function timeSpelling(times: readonly number[], pattern?: string): (time: number) => string {
  if (pattern !== undefined && !/%[-_0]?[a-z]/i.test(pattern))
    throw invalidArgument(
      `${show(pattern)} is not a format for dates.`,
      'Give one of d3-time-format\'s patterns, such as "%Y" or "%d %b", or a function.',
      pattern,
    );
  const exact = SPELLINGS.find(([interval]) => startAll(interval, times))?.[1] ?? "%Y-%m-%d %H:%M:%S.%L";
  const spell = utcFormat(pattern ?? exact);
  return (time) => spell(new Date(time));
}

/** The years, months, days or less of which about so many span the times. Whole days are never divided. */
function intervalFor(times: readonly number[], least: number, most: number, count: number): TimeInterval {
  const isDaily = startAll(utcDay, times) && (most - least) / count < 86_400_000;
  return (isDaily ? null : utcTickInterval(new Date(least), new Date(most), count)) ?? utcDay;
}

/** About so many classes, each of whole years, months or days. */
export function calendarEdges(
  sample: readonly number[],
  least: number,
  most: number,
  classes: number,
): number[] {
  const interval = intervalFor(sample, least, most, classes);
  const [first, last] = [interval.floor(new Date(least)), interval.ceil(new Date(most + 1))];
  return [...interval.range(first, last), last].map(Number);
}

/** Uneven edges, each moved a little to the start of a month, day or hour. */
export function snappedToCalendar(sample: readonly number[], edges: readonly number[]): number[] {
  const interval = intervalFor(sample, edges[0] as number, edges.at(-1) as number, 20 * edges.length);
  const snapped = (edge: number, i: number): number =>
    Number(i === edges.length - 1 ? interval.ceil(new Date(edge + 1)) : interval.floor(new Date(edge)));
  return [...new Set(edges.map(snapped))];
}
