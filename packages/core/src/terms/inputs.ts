import type { Bbox } from "@pintail/geometry";
import type { GeoJSON } from "geojson";
import type { CrsDefinition } from "../crs/definition.ts";

/** Any table, whatever its columns. */
export interface AnyTable {
  count(): Promise<number>;
}

/** A CRS in any spelling, or a table, which stands for its CRS. */
export type CrsInput = CrsDefinition | AnyTable;

/** A table, a GeoJSON object (WGS 84), or WKT or a box in the CRS of whatever it meets. */
export type GeometryInput = AnyTable | GeoJSON | string | Readonly<Bbox> | readonly number[];
