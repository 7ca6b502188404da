import { type Check, check, invalidArgument, PintailError, show } from "@pintail/base";
import { type Crs, crsLabel, isRotated, requireCrs } from "./crs.ts";
import { isEarth } from "./datum.ts";

/** A number in the table's unit (metres on longitude/latitude), or text with a unit, such as `"5 km"`. */
export type Distance = number | string;

/** A number in the square of the table's unit, or text with a unit, such as `"5 ha"`. */
export type Area = number | string;

type Spelt<Stem extends string> = `${Stem}${"meters" | "metres"}`;

export type LengthUnit =
  | ("m" | "km" | "cm" | "mm" | "in" | "ft" | "us-ft" | "yd" | "mi" | "nmi")
  | (Spelt<"" | "kilo" | "centi" | "milli"> | "inches" | "feet" | "yards" | "miles" | "nauticalmiles");

export type AreaUnit = "m2" | "km2" | "ha" | "acre" | "mi2" | "ft2" | "yd2" | "hectares" | "acres";

export interface UnitOptions<More = never> {
  /**
   * The unit of the result, and of any distance that is given as a bare number. `"coordinates"` asks for raw
   * coordinate units, which are degrees on longitude/latitude data.
   * @default Metres on longitude/latitude, or else the CRS's unit
   */
  units?: "coordinates" | LengthUnit | More;
}

/** As in turf, a unit of length stands for its square. */
export type AreaOptions = UnitOptions<AreaUnit>;

const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^(m|met(re|er)s?)$/, 1],
  [/^(km|kilomet(re|er)s?)$/, 1000],
  [/^(cm|centimet(re|er)s?)$/, 0.01],
  [/^(mm|millimet(re|er)s?)$/, 0.001],
  [/^(in|inch(es)?)$/, 0.0254],
  [/^(ft|foot|feet)$/, 0.3048],
  [/^(us-ft|ftus|us survey f(oo|ee)t)$/, 1200 / 3937],
  [/^(yd|yards?)$/, 0.9144],
  [/^(mi|miles?)$/, 1609.344],
  [/^(nmi|nautical ?miles?)$/, 1852],
];

const AREAS: Readonly<Record<string, number>> = { ha: 1e4, hectare: 1e4, acre: 4046.8564224 };

const metresIn = (unit: string): number | undefined =>
  UNITS.find(([spelling]) => spelling.test(unit.toLowerCase()))?.[1];

function squareMetresIn(unit: string): number | undefined {
  const name = unit.toLowerCase().replace(/s$/, "");
  if (Object.hasOwn(AREAS, name)) return AREAS[name];
  const side = metresIn(unit.replace(/\^?2$|²$|^(square|sq)\s*/i, ""));
  return side && side ** 2;
}

function unitCheck<Unit>(sizeOf: (unit: string) => number | undefined, choices: string): Check<Unit> {
  const isUnit = (value: unknown): boolean =>
    value === "coordinates" || (typeof value === "string" && sizeOf(value) !== undefined);
  return check.that<Unit>(
    `${choices}, or "coordinates" for the table's own, which are degrees on longitude/latitude`,
    isUnit,
  );
}

export const unitChecks = {
  units: unitCheck<"coordinates" | LengthUnit>(metresIn, "m, km, cm, mm, in, ft, us-ft, yd, mi or nmi"),
};
export const areaChecks = {
  units: unitCheck<"coordinates" | AreaUnit>(squareMetresIn, "m2, km2, ha, acre, mi2 or ft2"),
};

/** How many of the units that the work is done in make one of those that were asked for. An area has the `power` 2. */
export function unitSize(crs: Crs | null, { units }: AreaOptions, power: 1 | 2 = 1): number {
  if (units === undefined || units === "coordinates") return 1;
  const size = (power === 1 ? metresIn(units) : squareMetresIn(units)) as number;
  return onEllipsoid(crs)
    ? size
    : size / requireCrs(crs, `its unit cannot be converted to ${units}`).unitSize ** power;
}

const SYMBOLS = {
  1: ["m", "km", "cm", "mm", "in", "ft", "yd", "mi", "nmi"],
  2: ["m²", "km²", "ha", "acres", "mi²", "ft²", "yd²"],
};

/** The unit of a result as people write it, if it has one that they would know. */
export function unitSymbol(crs: Crs | null, { units }: AreaOptions, power: 1 | 2): string | undefined {
  if (!crs || (crs.isLonLat && units === "coordinates")) return undefined;
  const sizeOf = power === 1 ? metresIn : squareMetresIn;
  const own = crs.isLonLat ? 1 : crs.unitSize ** power;
  const size = units === undefined || units === "coordinates" ? own : (sizeOf(units) as number);
  // The survey foot passes for a foot.
  return SYMBOLS[power].find((symbol) => Math.abs((sizeOf(symbol) as number) / size - 1) < 1e-5);
}

/** How many of one unit of length or area make one of another, if both are known and of a kind. */
export function unitsInOne(own: string, other: string): number | undefined {
  const sizeOf = metresIn(own) ? metresIn : squareMetresIn;
  return (sizeOf(other) as number) / (sizeOf(own) as number) || undefined;
}

export interface Length {
  readonly amount: number;
  /** False when the user gave a bare number, whose unit is the table's. */
  readonly inMetres: boolean;
}

function checkQuantity(
  value: unknown,
  name: string,
  sizeOf: (unit: string) => number | undefined,
  sample: string,
): Length {
  if (Number.isFinite(value)) return { amount: value as number, inMetres: false };
  const text = typeof value === "string" ? value.trim().toLowerCase() : "";
  const [, amount, unit = ""] = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(.+)$/.exec(text) ?? [];
  const metres = Number(amount) * (sizeOf(unit) ?? NaN);
  if (Number.isFinite(metres)) return { amount: metres, inMetres: true };
  throw invalidArgument(
    `${name} cannot be ${show(value)}.`,
    `Give a finite number, or text such as ${sample}.`,
    value,
  );
}

export const checkLength = (value: unknown, name: string): Length =>
  checkQuantity(value, name, metresIn, '"5 km" in m, km, cm, mm, in, ft, us-ft, yd, mi or nmi');

/** Its amount is in square metres, if it has a unit. */
export function checkArea(value: unknown, name: string): Length {
  const sizeOf = (unit: string): number | undefined => (metresIn(unit) ? undefined : squareMetresIn(unit));
  const area = checkQuantity(value, name, sizeOf, '"5 ha" in m2, km2, ha, acre, mi2 or ft2');
  if (area.amount >= 0) return area;
  throw invalidArgument(`${name} cannot be ${show(value)}.`, "Give an area of 0 or more.", value);
}

export function checkSize(value: unknown, name: string): Length {
  const size = checkTolerance(value, name);
  check.positive(size.amount, name);
  return size;
}

export function checkTolerance(value: unknown, name: string): Length {
  const length = checkLength(value, name);
  if (length.amount >= 0) return length;
  throw invalidArgument(`${name} cannot be ${show(value)}.`, "Give a distance of 0 or more.", value);
}

/** Whether work happens in metres on the ellipsoid, rather than in the plane of the coordinates. */
export function onEllipsoid(crs: Crs | null, { units }: AreaOptions = {}): boolean {
  if (!crs?.isLonLat || units === "coordinates") return false;
  if (!isEarth(crs.datum)) {
    throw new PintailError("UNSUPPORTED", `${crsLabel(crs)} is not on the Earth, so it has no metres here.`, {
      hint: 'Call transform() with a projection of that body first, or give { units: "coordinates" } for degrees.',
    });
  }
  const isInDegrees = Math.abs(crs.unitSize - Math.PI / 180) < 1e-9;
  if (isInDegrees && !isRotated(crs)) return true;
  const reason = isInDegrees ? "has rotated poles" : `counts its angles in ${crs.unit}, not degrees`;
  throw new PintailError("UNSUPPORTED", `${crsLabel(crs)} ${reason}.`, {
    hint: "Call transform(4326) first.",
  });
}

/** The length as a number in the unit that the work is done in. */
export function lengthIn(length: Length, crs: Crs | null, options: UnitOptions = {}): number {
  if (!length.inMetres) return length.amount * unitSize(crs, options);
  if (onEllipsoid(crs, options)) return length.amount;
  const { isLonLat, unitSize: metres } = requireCrs(crs, "a distance with a unit cannot be converted");
  if (!isLonLat) return length.amount / metres;
  throw invalidArgument(
    'A distance with a unit cannot be turned into degrees, which units: "coordinates" asks for.',
    "Give a plain number of degrees, or leave the units option out.",
  );
}

/** The area as a number in the square of the unit that the work is done in. */
export function areaIn({ amount, inMetres }: Length, crs: Crs | null, options: AreaOptions = {}): number {
  return (
    amount *
    (inMetres ? lengthIn({ amount: 1, inMetres }, crs, sideUnits(options)) ** 2 : unitSize(crs, options, 2))
  );
}

/** The options for a distance, where `units` may be one of area. A bare distance is then in the table's own unit. */
export const sideUnits = ({ units }: AreaOptions): UnitOptions =>
  units === "coordinates" || metresIn(units ?? "") ? ({ units } as UnitOptions) : {};
