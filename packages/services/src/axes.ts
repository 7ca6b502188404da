import { type Crs, horizontalPart } from "@pintail/core";
import { type Engine, projJsonOf, resolveCrs } from "@pintail/duckdb";
/** The CRS that a service names, and whether it then puts latitude or northing first. */
export async function namedCrs(engine: Engine, name: string): Promise<{ crs: Crs; isNorthFirst: boolean }> {
  const [, authority = "EPSG", code] = /(?:(EPSG|OGC|ESRI)\W+(?:[\d.]+\W+)?|#)(\w+)$/i.exec(name) ?? [];
  const crs = await resolveCrs(engine, code ? `${authority.toUpperCase()}:${code}` : name);
  // Only these spellings promise the authority's order. The short one, and the one with a #, have x first.
  if (!/^urn:|\/def\/crs\//i.test(name) || /^CRS84/i.test(code ?? "")) return { crs, isNorthFirst: false };
  const { coordinate_system: system } = horizontalPart(await projJsonOf(engine, crs)) as {
    coordinate_system?: { axis?: { direction: string }[] };
  };
  const [first, second] = (system?.axis ?? []).map(({ direction }) => direction);
  return { crs, isNorthFirst: crs.isLonLat || (first === "north" && second === "east") };
}
