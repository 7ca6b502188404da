// SQL that redraws curves, for readers that write their own.
import { CURVED_WKT, curvesIn, KERNELS, straighten } from "@pintail/geometry";
import type { Engine } from "../engine/engine.ts";

/** SQL for the redrawn shape of WKT or hex WKB that has curves, and null for any other. */
export async function curvedTextSql(engine: Engine, text: string, listener: number): Promise<string> {
  const kernel = KERNELS.fromCurvedText;
  await engine.provide(kernel);
  return `CASE WHEN ${textMayCurveSql(text)} THEN ST_GeomFromWKB(${kernel.name}(${text}, ${listener})) END`;
}

/** Hex WKB that is big-endian, or of a type from the collection up, with any ordinates. */
const CURVED_HEX = "^(00|01(0[7-9A-F]00|1[01]00|EF03|F.03|D[7-9A-F]07|E.07|BF0B|C.0B))";

/** SQL that is true for all WKT and hex WKB with curves or surfaces, and for little else. */
export const textMayCurveSql = (text: string): string =>
  `regexp_matches(${text}, '(?i)${CURVED_WKT}|${CURVED_HEX}')`;

/** The first three bytes of little-endian points, lines, polygons and their multi forms, with any ordinates. */
const SIMPLE_STARTS = [0, 1000, 2000, 3000]
  .flatMap((ordinates) => [1, 2, 3, 4, 5, 6].map((type) => ordinates + type))
  .map(
    (code) =>
      `'${Buffer.of(1, code & 255, code >> 8)
        .toString("hex")
        .toUpperCase()}'`,
  );

export const wkbMayCurveSql = (wkb: string): string =>
  `NOT list_contains([${SIMPLE_STARTS.join(", ")}], hex(${wkb}[1:3]))`;

/** SQL for the geometry of any WKB. It needs the kernel `straighten`. */
export const straightenedSql = (wkb: string): string =>
  `ST_GeomFromWKB(CASE WHEN ${wkbMayCurveSql(wkb)} THEN ${straighten.name}(${wkb}) ELSE ${wkb} END)`;

/** SQL for an aggregate of the bits that `curveWarnings` takes. It needs the kernel `curvesIn`. */
export const curvesInSql = (wkb: string): string =>
  `bit_or(CASE WHEN ${wkbMayCurveSql(wkb)} THEN ${curvesIn.name}(${wkb})::INTEGER END)`;
