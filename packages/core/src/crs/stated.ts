// What GeoParquet and GeoArrow can say of a column besides its CRS.

import { show, type Warning } from "@pintail/base";
import type { Crs } from "./crs.ts";

export interface Stated {
  /** `planar`, `spherical`, or the name of a way to follow geodesics on the ellipsoid. */
  readonly edges: string;
  /** The decimal year at which coordinates in a moving CRS were true. */
  readonly epoch: number | undefined;
  /** Edges are not planar, and polygons lie to the left of their rings, however large that makes them. */
  readonly isOriented: boolean;
}

export function statedIn({ epoch, orientation }: Record<string, unknown>, edges: unknown): Stated {
  return {
    edges: String(edges),
    epoch: typeof epoch === "number" ? epoch : undefined,
    isOriented: edges !== "planar" && orientation === "counterclockwise",
  };
}

/** An epoch is no part of the CRS, but goes wherever that does, and is left behind by a transform. */
type DatedCrs = Crs & { readonly epoch?: number | undefined };

export const withEpoch = (crs: Crs | null, epoch: number | undefined): DatedCrs | null =>
  crs && epoch !== epochOf(crs) ? { ...crs, epoch } : crs;

export const epochOf = (crs: DatedCrs | null): number | undefined => crs?.epoch;

/** What cannot be honoured in a column that was given this CRS. */
export function statedWarnings(name: string, { edges, epoch }: Stated, crs: Crs | null): Warning[] {
  const warnings: Warning[] = [];
  const warn = (code: string, words: string): unknown =>
    warnings.push({ code, message: `Column ${show(name)} ${words}.` });
  if (epoch !== undefined)
    warn(
      "EPOCH_IGNORED",
      `has the coordinate epoch ${epoch}, which transforms ignore, and which only GeoParquet and Arrow files keep`,
    );
  if (edges !== "planar" && !crs?.isSpherical)
    warn(
      "EDGES_LOST",
      `has ${show(edges)} edges but no CRS of longitude/latitude, so they are read as straight`,
    );
  else if (edges !== "planar" && edges !== "spherical")
    warn("EDGES_CHANGED", `has ${show(edges)} edges on the ellipsoid, which are read as great circles`);
  return warnings;
}
