// Numbers as a person writes them.
import { invalidArgument, show } from "@pintail/base";
import { type Meaning, unitsInOne } from "@pintail/core";
import { format as formatter } from "d3-format";
import type { LegendOptions } from "../options.ts";
import { timeSpelling } from "./times.ts";

/** What is known of the numbers in a column. */
export interface Quantity extends Pick<LegendOptions, "format" | "unit"> {
  readonly name: string;
  readonly meaning?: Meaning | undefined;
  readonly isTime?: boolean;
}

export interface Spelling {
  spell(value: number): string;
  /** It follows a value, or the end of a range. */
  readonly suffix: string;
}

/** Most rates are no shares: think of exchange rates, and of crimes for each thousand people. */
const SHARES =
  /(^| )(share|fraction|proportion|probability)( |$)|(^|employment |poverty |literacy |vacancy )rate( \d+)?$/;
const PERCENTAGES = /(^| )(pct|percent|percentage)( |$)|%/;
const NAMED_UNIT = / (km|mi|ft|ha|km2|km²|m2|m²|sqkm|sqmi)$/;
/** A measure goes into the larger unit once it reaches two of those. */
const LARGER: Readonly<Record<string, readonly [string, number]>> = { m: ["km", 1e3], "m²": ["km²", 1e6] };

/** How many of a measured column's own units make one of those that its legend was given. */
export const conversionOf = ({ meaning, unit }: Quantity): number =>
  (meaning?.kind === "measure" && unit && unitsInOne(meaning.unit, unit)) || 1;

/** What to divide by, and the marks that follow each number and each range. */
function unitOf(quantity: Quantity, largest: number): [number, string, string] {
  const { name, meaning, unit } = quantity;
  const words = name
    .replace(/(?<=\p{Ll})\p{Lu}/gu, " $&")
    .replace(/[_,.()\s-]+/g, " ")
    .trim()
    .toLowerCase();
  if (unit !== undefined)
    return unit === "%" ? [1, unit, ""] : [conversionOf(quantity), "", unit && ` ${unit}`];
  if (meaning?.kind === "measure") {
    const [larger, size = Infinity] = LARGER[meaning.unit] ?? [];
    return largest >= 2 * size ? [size, "", ` ${larger}`] : [1, "", ` ${meaning.unit}`];
  }
  if (/(^| )per /.test(words)) return [1, "", ""];
  // Up to 1, a percentage may as well be a share.
  if (PERCENTAGES.test(words)) return [1, largest > 1 ? "%" : "", ""];
  if (SHARES.test(words) && largest <= 1 && largest > 0) return [0.01, "%", ""];
  const named = NAMED_UNIT.exec(` ${words}`)?.[1]?.replace(/^sq(.+)|(.+)2$/, "$1$2²");
  return [1, "", named ? ` ${named}` : ""];
}

function patterned(pattern: string): (value: number) => string {
  try {
    return formatter(pattern);
  } catch {
    throw invalidArgument(
      `${show(pattern)} is not a format.`,
      'Give one of d3-format\'s patterns, such as ".0%" or "$,.2f", or a function. The unit option adds words.',
      pattern,
    );
  }
}

/** The shortest spelling, of at least so many digits, in which the values all differ. */
export function spellingOf(values: readonly number[], quantity: Quantity, leastDigits = 3): Spelling {
  const { format, unit, isTime } = quantity;
  const finite = [...new Set(values.filter(Number.isFinite))];
  const suffix = unit ? ` ${unit}` : "";
  if (typeof format === "function")
    return { spell: (value) => String(format(value / conversionOf(quantity))), suffix };
  if (isTime) return { spell: timeSpelling(finite, format), suffix };
  const most = Math.max(0, ...finite.map(Math.abs));
  const [size, mark, after] = unitOf(quantity, most);
  if (format !== undefined) {
    const [spell, isMeasure] = [patterned(format), quantity.meaning?.kind === "measure"];
    return isMeasure ? { spell: (value) => spell(value / size), suffix: after } : { spell, suffix };
  }
  const largest = most / size;
  const isExtreme = largest >= 1e15 || (largest < 1e-4 && largest > 0);
  const notation = isExtreme ? "scientific" : largest >= (after ? 1e9 : 1e6) ? "compact" : "standard";
  const withDigits =
    (digits: number) =>
    (value: number): string => {
      const shown = value / size + 0;
      const isWhole = notation === "standard" && Math.abs(shown) >= 1000 && Number.isInteger(shown);
      // Four digits without a unit may be a year.
      const useGrouping = largest >= 1e4 || after !== "";
      const text = shown.toLocaleString("en", {
        notation,
        useGrouping,
        maximumSignificantDigits: isWhole ? 15 : digits,
      });
      return text.replace("-", "−") + mark;
    };
  let digits = leastDigits;
  while (digits < 15 && new Set(finite.map(withDigits(digits))).size < finite.length) digits++;
  return { spell: withDigits(digits), suffix: after };
}

export function rangeLabel(low: number, high: number, { spell, suffix }: Spelling): string {
  if (low === -Infinity) return high === Infinity ? "all values" : `under ${spell(high)}${suffix}`;
  if (high === Infinity) return `${spell(low)}${suffix} or more`;
  if (spell(low) === spell(high)) return spell(low) + suffix;
  // A dash before a minus sign is hard to read.
  return `${spell(low)} ${low < 0 ? "to" : "–"} ${spell(high)}${suffix}`;
}

/** A value as a label on the map. Whole numbers are left alone unless they are amounts, since they may be codes or years. */
export function labelText(value: unknown, quantity: Quantity, isAmount: boolean): string {
  if (value instanceof Date)
    return value
      .toISOString()
      .replace(/T00:00:00\.000Z$|:00\.000Z$/, "")
      .replace("T", " ");
  const isPlain =
    typeof value !== "number" || (Number.isInteger(value) && !quantity.format && !quantity.unit);
  if (isPlain && isAmount && typeof value === "number" && Math.abs(value) >= 1e4)
    return value.toLocaleString("en");
  if (isPlain) return String(value ?? "").trim();
  const { spell, suffix } = spellingOf([value], quantity);
  return Number.isFinite(value) ? spell(value) + suffix : "";
}

/** 1, 2 or 5 times a power of ten: the greatest such number that is not above the value. */
export function roundedDown(value: number): number {
  const [first, power] = value.toExponential(12).split("e") as [string, string];
  return Number(`${[5, 2].find((step) => Number(first) >= step) ?? 1}e${power}`);
}
