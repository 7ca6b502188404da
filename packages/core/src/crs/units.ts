import { check, invalidArgument, PintailError, show } from "@pintail/base";
import { type Crs, crsLabel, isRotated, requireCrs } from "./crs.ts";
import { isEarth } from "./datum.ts";

/** A number in the table's unit (metres on longitude/latitude), or text with a unit, such as `"5 km"`. */
export type Distance = number | string;

export interface UnitOptions {
  /** `"coordinates"` asks for raw coordinate units, which are degrees on longitude/latitude data. */
  units?: "coordinates";
}

export const unitChecks = { units: check.oneOf("coordinates") };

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
  [/^(nmi|nautical miles?)$/, 1852],
];

export interface Length {
  readonly amount: number;
  /** False when the user gave a bare number, whose unit is the table's. */
  readonly inMetres: boolean;
}

export function checkLength(value: unknown, name: string): Length {
  if (Number.isFinite(value)) return { amount: value as number, inMetres: false };
  const text = typeof value === "string" ? value.trim().toLowerCase() : "";
  const [, amount, unit = ""] = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*(.+)$/.exec(text) ?? [];
  const metres = Number(amount) * (UNITS.find(([spelling]) => spelling.test(unit))?.[1] ?? NaN);
  if (Number.isFinite(metres)) return { amount: metres, inMetres: true };
  throw invalidArgument(
    `${name} cannot be ${show(value)}.`,
    'Give a finite number, or text such as "5 km" in m, km, cm, mm, in, ft, us-ft, yd, mi or nmi.',
    value,
  );
}

export function checkTolerance(value: unknown, name: string): Length {
  const length = checkLength(value, name);
  if (length.amount >= 0) return length;
  throw invalidArgument(`${name} cannot be ${show(value)}.`, "Give a distance of 0 or more.", value);
}

/** Whether work happens in metres on the ellipsoid, rather than in the plane of the coordinates. */
export function onEllipsoid(crs: Crs | null, { units }: UnitOptions = {}): boolean {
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
  if (!length.inMetres || onEllipsoid(crs, options)) return length.amount;
  const { isLonLat, unitSize } = requireCrs(crs, "a distance with a unit cannot be converted");
  if (!isLonLat) return length.amount / unitSize;
  throw invalidArgument(
    'A distance with a unit cannot be turned into degrees, which units: "coordinates" asks for.',
    "Give a plain number of degrees, or leave the units option out.",
  );
}
