import { type Crs, horizontalPart } from "@pintail/core";
import { type Engine, projJsonOf, resolveCrsName } from "@pintail/duckdb";
/** The CRS that a service names, and whether it then puts latitude or northing first. */
export async function namedCrs(engine: Engine, name: string): Promise<{ crs: Crs; isNorthFirst: boolean }> {
  const crs = await resolveCrsName(engine, name);
  // Only these spellings promise the authority's order. The short one, and the one with a #, have x first.
  if (!/^urn:|\/def\/crs\//i.test(name) || /\WCRS84\w*$/i.test(name)) return { crs, isNorthFirst: false };
  const { coordinate_system: system } = horizontalPart(await projJsonOf(engine, crs)) as {
    coordinate_system?: { axis?: { direction: string }[] };
  };
  const [first, second] = (system?.axis ?? []).map(({ direction }) => direction);
  return { crs, isNorthFirst: crs.isLonLat || (first === "north" && second === "east") };
}
