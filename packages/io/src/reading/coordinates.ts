// Points from coordinates as people write them: decimals, degrees and minutes, or both ordinates in one column.

import { invalidArgument, PintailError, show, type Warning } from "@pintail/base";
import {
  aggregate,
  type Binder,
  type Crs,
  cast,
  crsLabel,
  type Frame,
  fn,
  isNumeric,
  type Scalar,
  typed,
  verbs,
  when,
} from "@pintail/core";

/** Two columns, x first, or one that holds both. */
export type CoordinateColumns = readonly [string, string] | string;

interface Ordinate {
  /** Null where the value is missing or cannot be read. */
  readonly value: Scalar;
  readonly isUnread: Scalar;
}

type Hemispheres = "EW" | "NS";

const MISSING = "^(|NA|#?N/A|NULL|NONE|NAN|\\\\N|-|[-+]?INF(INITY)?)$";
const DECIMAL = "^[-+]?(\\d+[.,]?\\d*|[.,]\\d+)(E[-+]?\\d{1,2})?$";
const FRACTION = "([.,]\\d+)?";
const DEGREE = "(°|º|˚|DEG|D)";
const MINUTE = "['′’´M]";
const SECOND = `(["″”]|''|′′|’’)`;

/** Dashes between the parts count only beside a hemisphere's letter, as they also spell dates and ranges. */
function anglePattern([ahead, behind]: Hemispheres): string {
  const angle = (gap: string): string => {
    const degrees = `\\d{1,3}( *${DEGREE} *|${gap})`;
    const seconds = `([0-5]?\\d${FRACTION}|60([.,]0+)?)`;
    return `(${[
      `\\d{1,3}${FRACTION} *${DEGREE}?`,
      `${degrees}[0-5]?\\d${FRACTION} *${MINUTE}?`,
      `${degrees}[0-5]?\\d( *${MINUTE} *|${gap})${seconds} *${SECOND}?`,
      `${degrees}[0-5]?\\d *M *${seconds}S`,
    ].join("|")})`;
  };
  const [bare, lettered, letter] = [angle(" +|:"), angle(" +|[-:]"), `[${ahead}${behind}]`];
  return `^([-+]? *${bare}|${letter} *${lettered}|${lettered} *${letter}|-${bare} *${behind})$`;
}

function angleIn(table: Frame, text: Scalar, hemispheres: Hemispheres): Scalar {
  const digits = fn.trim(fn.replacePattern(fn.replace(text, ",", "."), "[^0-9.]+", " ", "g"));
  const isAngle = table.compute("is angle", fn.matches(text, anglePattern(hemispheres)));
  const parts = table.compute("parts", fn.split(when(isAngle, fn.concat(digits, " 0 0"), "0 0 0"), " "));
  const [degrees, minutes, seconds] = [0, 1, 2].map((i) => cast(fn.item(parts, i), "float")) as [
    Scalar,
    Scalar,
    Scalar,
  ];
  const size = fn.add(degrees, fn.div(fn.add(fn.mul(minutes, 60), seconds), 3600));
  // In 48d51m24s the last letter stands for seconds.
  const endsBehind = fn.and(fn.matches(text, "[SW]$"), fn.not(fn.matches(text, "M *[0-9.,]+S$")));
  return when(isAngle, when(fn.or(fn.matches(text, "^[-SW]"), endsBehind), fn.neg(size), size));
}

function tidied(table: Frame, column: Scalar): Scalar {
  const text = column.type.kind === "json" ? fn.jsonText(column) : cast(column, "text");
  const plain = fn.replace(fn.replace(fn.upper(fn.trim(text)), "−", "-"), "\u00a0", " ");
  return table.compute("text", fn.coalesce(plain, ""));
}

function ordinateIn(table: Frame, text: Scalar, hemispheres: Hemispheres, crs: Crs | null): Ordinate {
  const isInDegrees = crs?.isLonLat && crs.unit === "degree";
  // On a plane, 530,000 may as well have a thousands mark.
  const isDecimal = isInDegrees
    ? fn.matches(text, DECIMAL)
    : fn.and(fn.matches(text, DECIMAL), fn.not(fn.matches(text, "^[-+]?[1-9]\\d{0,2},\\d{3}$")));
  const value = table.compute(
    "ordinate",
    when(
      isDecimal,
      cast(fn.replace(text, ",", "."), "float"),
      isInDegrees ? angleIn(table, text, hemispheres) : null,
    ),
  );
  return { value, isUnread: fn.and(fn.isNull(value), fn.not(fn.matches(text, MISSING))) };
}

/** Which ordinate comes first in a column of both, if its name tells. */
export function orderNamedBy(name: string): "latitude" | "longitude" | undefined {
  const words = name.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").toLowerCase();
  const [lat, lon] = ["lat(itude)?", "(lon|lng|long|longitude)"];
  const has = (first: string, second: string): boolean =>
    new RegExp(`(^|[^a-z])${first}[^a-z]*(and[^a-z]+)?${second}s?($|[^a-z])`).test(words);
  return has(lat, lon) ? "latitude" : has(lon, lat) ? "longitude" : undefined;
}

/** The two halves of `48.85, 2.35`. Text that has no two halves gives marks that read as no number. */
function halvesOf(table: Frame, column: Scalar): [Scalar, Scalar] {
  const bare = fn.trim(fn.replacePattern(tidied(table, column), "^[(\\[]|[)\\]]$", "", "g"));
  const text = table.compute("pair", bare);
  const marked = table.compute(
    "marked",
    when(
      fn.matches(text, "^[NSEW]"),
      fn.replacePattern(text, " +([NSEW])", ";\\1"),
      fn.replacePattern(text, "([NSEW]) +", "\\1;"),
    ),
  );
  const splits = [";", "/", ", +", ","].map((mark) => fn.splitPattern(text, mark));
  splits.push(fn.split(marked, ";"), fn.splitPattern(text, " +"));
  const whole = when(fn.matches(text, MISSING), fn.list("", ""), fn.list("?", "?"));
  const halves = table.compute(
    "halves",
    splits.reduceRight((rest, split) => when(fn.eq(fn.size(split), 2), split, rest), whole),
  );
  return [0, 1].map((i) => table.compute("half", fn.trim(fn.item(halves, i)))) as [Scalar, Scalar];
}

function ordinatesOf(table: Frame, columns: CoordinateColumns, crs: Crs | null): [Ordinate, Ordinate] {
  if (typeof columns === "string") {
    const [first, second] = halvesOf(table, table.column(columns));
    const [x, y] = orderNamedBy(columns) === "latitude" ? [second, first] : [first, second];
    return [ordinateIn(table, x, "EW", crs), ordinateIn(table, y, "NS", crs)];
  }
  return columns.map((name, i): Ordinate => {
    const column = table.column(name);
    if (!isNumeric(column.type)) return ordinateIn(table, tidied(table, column), i === 0 ? "EW" : "NS", crs);
    const value = table.compute(name, cast(column, "float"));
    return { value: when(fn.isFinite(value), value), isUnread: typed(false, { kind: "boolean" }) };
  }) as [Ordinate, Ordinate];
}

export function checkCoordinateColumn(name: string): string {
  if (orderNamedBy(name)) return name;
  throw invalidArgument(
    `The name ${show(name)} does not tell whether latitude or longitude comes first.`,
    'Give two columns, such as ["lon", "lat"], or one with a name such as "lat, lon" or "lon_lat".',
    name,
  );
}

export interface PointMaking {
  readonly columns: CoordinateColumns;
  readonly crs: Crs | null;
  readonly badCoordinates?: "error" | "null" | undefined;
  /** The file to name in messages. */
  readonly file?: string;
}

async function firstBadRow(
  table: Frame,
  binder: Binder,
  { columns, crs, file }: PointMaking,
  [isBad, isUnread]: readonly [Scalar, Scalar],
): Promise<PintailError> {
  const names = [columns].flat();
  const probe = table.copy();
  const fields = [
    { name: "row", ref: probe.position() },
    { name: "isUnread", ref: probe.compute("is unread", isUnread) },
    ...names.map((name, i) => ({ name: `v${i}`, ref: probe.column(name) })),
  ];
  probe.where(isBad).limit(0, 1);
  const [bad = {}] = await binder.rows(probe.node, fields);
  const values = names.map((_, i) => bad[`v${i}`]);
  const expected = bad.isUnread
    ? `numbers${crs?.isLonLat ? " or degrees" : ""}`
    : `longitude and latitude in ${crsLabel(crs)}`;
  const subject = `${file ? `In ${show(file)}, ` : ""}${names.map(show).join(" and ")}`;
  const cure = bad.isUnread
    ? `Write them like -2.35, 2.35 W or 2°21'8"W, or leave them blank; a row of units is no place either.`
    : "If the columns are swapped, name them in the coords option, longitude first; if they are projected, give the crs option. A row of totals is no place.";
  return new PintailError(
    "INVALID_DATA",
    `${subject} ${names.length > 1 ? "are" : "is"} not ${expected}: row ${bad.row} has ${values.map(show).join(" and ")}.`,
    {
      hint: `${cure} { badCoordinates: "null" } keeps such rows without a geometry, and { coords: false } makes no points.`,
      value: values,
    },
  );
}

/** Gives the table its points. The coordinates are looked at now, so that a bad one fails every result. */
export async function makePoints(table: Frame, binder: Binder, making: PointMaking): Promise<Warning[]> {
  const { columns, crs, badCoordinates, file } = making;
  const [x, y] = ordinatesOf(table, columns, crs);
  const isUnread = fn.or(x.isUnread, y.isUnread);
  const isOffGlobe = fn.and(
    fn.isNotNull(fn.add(x.value, y.value)),
    fn.or(fn.gt(fn.abs(x.value), 360), fn.gt(fn.abs(y.value), 90)),
  );
  const isBad = table.compute("is bad", crs?.isLonLat ? fn.or(isUnread, isOffGlobe) : isUnread);
  const found = await binder.summary(table.node, { count: aggregate("count", [when(isBad, 1)]) });
  const count = Number(found.count);
  if (count > 0 && badCoordinates !== "null")
    throw await firstBadRow(table, binder, making, [isBad, isUnread]);
  const { fields } = table;
  const numbers = [x, y].map(({ value }) => table.compute("ordinate", when(fn.not(isBad), value)));
  table.fields = numbers.map((ref, i) => ({ name: i === 0 ? "x" : "y", ref }));
  const points = verbs.pointsFrom(table, ["x", "y"], crs, binder.verb);
  table.fields = fields;
  table.setShape(points);
  const where = `${[columns].flat().map(show).join(" and ")}${file ? ` of ${show(file)}` : ""}`;
  return badRowWarnings(count, where);
}

export function badRowWarnings(count: number, where: string): Warning[] {
  const message = `${count === 1 ? "1 row has" : `${count} rows have`} bad coordinates in ${where}, and so no geometry.`;
  return count > 0 ? [{ code: "BAD_COORDINATES", message }] : [];
}
