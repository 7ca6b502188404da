// Tells the header from the titles above it and the data below.
import { show, type Warning } from "@pintail/base";

export interface Row {
  /** Without empty cells at the end. */
  readonly cells: readonly string[];
  readonly width: number;
  readonly isSpaced: boolean;
  /** The number of lines above it. */
  readonly line: number;
}

/** The commonest of the numbers, and the largest of those that tie. */
function commonest(numbers: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

export const isNumber = (cell: string): boolean => /^[-+]?[\d.,]*\d$/.test(cell);
const isYear = (cell: string): boolean => /^(1[89]|20)\d\d$/.test(cell);
const isWord = (cell: string): boolean => cell !== "" && !/^(na|#?n\/a|null|none|nan|\\n|-)$/i.test(cell);
/** A number, date, angle or shape: nothing that would name a column. */
const isValue = (cell: string): boolean => /^[-+−(]?[.,]?\d[^a-df-z]*$|^[A-Z ]+\([-\d( ]/.test(cell);
const filled = ({ cells }: Row): number => cells.filter((cell) => cell !== "").length;
const cellsAt = (rows: readonly Row[], place: number): string[] =>
  rows.map(({ cells }) => cells[place] ?? "").filter(isWord);

/** Whether a row has words, or a run of years, above columns of values. */
function standsOut(row: Row, below: readonly Row[]): boolean {
  const years = row.cells.filter(isYear);
  if (row.cells.some((cell) => isNumber(cell) && !isYear(cell))) return false;
  return row.cells.some((cell, place) => {
    const values = cellsAt(below, place);
    if (values.length === 0 || 2 * values.filter(isValue).length <= values.length) return false;
    return isYear(cell) ? years.length > 1 && !values.some(isYear) : isWord(cell) && !isValue(cell);
  });
}

/** A row is passed over only if it is far narrower than the table, and a likelier header follows. */
export function headerIn(rows: readonly Row[]): Row | undefined {
  const width = commonest(rows.map((row) => row.width));
  const isLikeHeader = (row: Row): boolean => filled(row) > width / 2 && !row.cells.some(isNumber);
  const isTitle = (row: Row, i: number): boolean => {
    if (width === 1) return false;
    if (row.width === 1 || (row.cells[0]?.startsWith("#") && row.width !== width)) return true;
    const at = rows.findIndex((later, j) => j > i && later.cells.length > row.cells.length);
    const next = rows[at];
    if (!next) return false;
    const isNarrow =
      row.cells.length === 1 ||
      row.cells.length <= width - 2 ||
      (row.width < width && row.cells.some(isNumber));
    const mayFollow =
      row.cells.length === 1 && width > 2 ? !isNumber(next.cells[0] ?? "") : isLikeHeader(next);
    if (row.width < width) return isNarrow && mayFollow;
    // A title that a spreadsheet has padded looks just like a header with blank names, so more must speak for it.
    const wide = rows.findIndex((later, j) => j >= at && filled(later) > width / 2);
    const header = rows[wide] ?? next;
    const isSetApart = header.line - row.line > Math.max(wide, at) - i;
    return isNarrow && mayFollow && (isSetApart || standsOut(header, rows.slice(Math.max(wide, at) + 1)));
  };
  return rows.find((row, i) => !isTitle(row, i)) ?? rows[0];
}

/** Whether the first row has only words wherever the others have numbers. */
function holdsUnits([first, ...others]: readonly Row[], width: number): boolean {
  const numeric = Array.from({ length: width }, (_, place) => place).filter((place) => {
    const values = cellsAt(others, place);
    return values.length > 0 && values.every(isNumber);
  });
  const cells = numeric.map((place) => first?.cells[place] ?? "");
  const isUnit = (cell: string): boolean => isWord(cell) && !isValue(cell) && cell.length <= 20;
  return cells.some(isUnit) && !cells.some(isValue);
}

/** Whether every column of numbers or dates is headed by another, which is not a year. */
function looksLikeData({ cells }: Row, below: readonly Row[]): boolean {
  const heads = cells.filter((cell, place) => {
    const values = cellsAt(below, place);
    return cell !== "" && values.length > 0 && values.every(isValue);
  });
  return heads.every(isValue) && !heads.every(isYear);
}

/** `isGuess` is false when the user has said where the header is. */
export function headerWarnings(file: string, rows: readonly Row[], header: Row, isGuess: boolean): Warning[] {
  const at = rows.indexOf(header);
  const below = rows.slice(at + 1);
  const warnings: Warning[] = [];
  const add = (code: string, message: string): unknown => warnings.push({ code, message });
  const advice = "The skip option says how many lines are above the header.";
  if (isGuess && at > 0)
    add(
      "LINES_SKIPPED",
      `In ${show(file)}, the header is taken to be ${show(header.cells)}, and what is above it is left out, from ${show(rows[0]?.cells)} on. ${advice}`,
    );
  else if (isGuess && below.some(({ cells }) => cells.length > header.cells.length))
    add(
      "HEADER_GUESSED",
      `In ${show(file)}, the header ${show(header.cells)} does not name every column. ${advice}`,
    );
  else if (isGuess && looksLikeData(header, below))
    add(
      "HEADER_GUESSED",
      `In ${show(file)}, ${show(header.cells)} is taken for the header, though it looks like a row. If it is one, add a line of names above it.`,
    );
  if (holdsUnits(below, header.width))
    add(
      "UNITS_ROW",
      `Row 0 of ${show(file)} has ${show(below[0]?.cells)} above numbers, which makes those columns text. If these are units, remove the row.`,
    );
  return warnings;
}
