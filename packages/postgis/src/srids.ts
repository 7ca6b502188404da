// Between PostGIS's numbers for CRSs, which are rows of spatial_ref_sys, and Pintail's CRSs.

import { PintailError, type ResultOptions } from "@pintail/base";
import { type Crs, sameCrs, sameProjection, WGS84, withEdges } from "@pintail/core";
import { resolveCrs, wktOf } from "@pintail/duckdb";
import type { Server } from "./server.ts";
import { pgText } from "./text.ts";

/** PostGIS leaves the numbers from here up to 998,999 to its users. */
const FIRST_OWN = 910_000;

export async function crsOfSrid(server: Server, srid: number, options: ResultOptions): Promise<Crs | null> {
  if (srid <= 0) return null;
  const [row] = await server.rows(
    `SELECT auth_name || ':' || auth_srid AS code, srtext, proj4text FROM spatial_ref_sys WHERE srid = ${srid}`,
    options,
  );
  for (const definition of row ? Object.values(row).filter(Boolean) : [`EPSG:${srid}`]) {
    try {
      return await resolveCrs(server.engine, definition);
    } catch (error) {
      if ((error as PintailError).code !== "INVALID_CRS") throw error;
    }
  }
  throw new PintailError("INVALID_CRS", `The SRID ${srid} is not a known CRS.`, {
    hint: "Mend its row in spatial_ref_sys, or use ST_SetSRID in query().",
    value: srid,
  });
}

/** The SRID of each CRS that is to be saved. One that the server lacks is added, by `statements`. */
export class Srids {
  readonly statements: string[] = [];
  private readonly server: Server;
  private readonly added = new Map<string, number>();

  constructor(server: Server) {
    this.server = server;
  }

  async of(crs: Crs | null, options: ResultOptions): Promise<number> {
    if (!crs) return 0;
    const [authority = "", code = ""] = (
      sameProjection(crs, WGS84) && sameCrs(withEdges(crs, false), WGS84) ? "EPSG:4326" : (crs.id ?? "")
    ).split(":");
    const wkt = await wktOf(this.server.engine, crs);
    const isCoded = /^\d{1,9}$/.test(code);
    const isIt = isCoded
      ? `upper(auth_name) = ${pgText(authority)} AND auth_srid = ${code}`
      : `srtext = ${pgText(wkt)}`;
    const [{ known, free } = {}] = await this.server.rows(
      `
      SELECT min(srid) FILTER (WHERE ${isIt}) AS known, greatest(${FIRST_OWN}, max(srid) FILTER (WHERE srid < 998000) + 1) AS free
      FROM spatial_ref_sys`,
      options,
    );
    const found = (known as number | null) ?? this.added.get(wkt);
    if (found !== undefined) return found;
    const srid = (free as number) + this.added.size;
    this.added.set(wkt, srid);
    const values = [
      srid,
      isCoded ? pgText(authority) : "NULL",
      isCoded ? code : "NULL",
      pgText(wkt),
      pgText(crs.projString),
    ];
    this.statements.push(
      `INSERT INTO spatial_ref_sys (srid, auth_name, auth_srid, srtext, proj4text) VALUES (${values.join(", ")})`,
    );
    return srid;
  }
}
