import { readFile, writeFile } from "node:fs/promises";
import type { Feature, FeatureCollection, MultiPolygon, Polygon } from "geojson";
import { validity } from "../sides/answers.ts";
import { literal, withDuckDB } from "../sides/duckdb.ts";
import { countiesFile, countriesFile } from "./atlas.mjs";
import { cached } from "./cache.mjs";

export type Zone = Feature<Polygon | MultiPolygon, { zone: number }>;

/** The same polygons in two formats, each with its position as `zone`. */
export interface Boundaries {
  readonly parquet: string;
  readonly geojson: string;
  readonly count: number;
}

export async function loadZones(path: string): Promise<Zone[]> {
  return JSON.parse(await readFile(path, "utf8")).features;
}

async function boundaries(name: string, make: () => Promise<readonly Zone[]>): Promise<Boundaries> {
  const geojson = await cached(`${name}.geojson`, async (path) => {
    const features = (await make())
      .filter(({ geometry }) => geometry?.coordinates.length > 0)
      .map(({ geometry }, zone) => ({ type: "Feature", properties: { zone }, geometry }));
    await writeFile(path, JSON.stringify({ type: "FeatureCollection", features }));
  });
  const parquet = await cached(`${name}.parquet`, (path) =>
    withDuckDB((connection) =>
      connection.run(`
        COPY (SELECT zone, geom::GEOMETRY AS geometry FROM ST_Read(${literal(geojson)}) ORDER BY zone)
        TO ${literal(path)}`),
    ),
  );
  return { geojson, parquet, count: (await loadZones(geojson)).length };
}

/** Libraries may fairly differ on invalid polygons, so jobs other than repair start from valid ones. */
async function repaired(features: Zone[]): Promise<Zone[]> {
  const { from } = await import("pintail");
  const collection: FeatureCollection = { type: "FeatureCollection", features };
  return (await from(collection).makeValid().toGeoJSON()).features as unknown as Zone[];
}

const COUNTRIES = 255;
const countriesAt = (scale: number): number => Math.min(COUNTRIES, Math.max(2, Math.ceil(COUNTRIES * scale)));

export function validCounties(): Promise<Boundaries> {
  return boundaries("counties-valid", async () => repaired(await loadZones(await countiesFile())));
}

/** Below scale 1, that share of the countries. */
export function validCountries(scale: number): Promise<Boundaries> {
  const count = countriesAt(scale);
  return boundaries(`countries-cut-valid-${count}`, async () =>
    repaired((await loadZones(await countriesFile())).slice(0, count)),
  );
}

/** The invalid ones come first, so that a small share still has something to repair. */
export function rawCountries(scale: number): Promise<Boundaries> {
  const count = countriesAt(scale);
  return boundaries(`countries-cut-raw-${count}`, async () => {
    const all = await loadZones(await countriesFile());
    const valid = await validity(all);
    return [...all.filter((_, i) => !valid[i]), ...all.filter((_, i) => valid[i])].slice(0, count);
  });
}
