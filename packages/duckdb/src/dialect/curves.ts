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

const blobStart = (code: number): string => `'\\x01\\x${(code & 255).toString(16).padStart(2, "0")}'::BLOB`;

/**
 * Little-endian WKB of the six simple types, in any dimensions, is told by its first two bytes. Comparing the whole
 * value with those is far quicker than cutting them off.
 */
export function wkbMayCurveSql(wkb: string): string {
  const isSimple = [0, 1000, 2000, 3000].map(
    (base) => `${wkb} BETWEEN ${blobStart(base + 1)} AND ${blobStart(base + 7)}`,
  );
  return `CASE ${isSimple.map((test) => `WHEN ${test} THEN false`).join(" ")} ELSE ${wkb} IS NOT NULL END`;
}

/** SQL for the geometry of any WKB. It needs the kernel `straighten`. */
export const straightenedSql = (wkb: string): string =>
  `ST_GeomFromWKB(CASE WHEN ${wkbMayCurveSql(wkb)} THEN ${straighten.name}(${wkb}) ELSE ${wkb} END)`;

/** SQL for an aggregate of the bits that `curveWarnings` takes. It needs the kernel `curvesIn`. */
export const curvesInSql = (wkb: string): string =>
  `bit_or(CASE WHEN ${wkbMayCurveSql(wkb)} THEN ${curvesIn.name}(${wkb})::INTEGER END)`;
