import { execFileSync } from "node:child_process";
import { mkdtemp, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { countiesFile, countriesFile } from "../data/atlas.mjs";
import { cached } from "../data/cache.mjs";
import { python } from "../sides/python.ts";

export type TableName = "trip" | "customer" | "building" | "zone";
export type Files = Readonly<Partial<Record<TableName, { readonly parquet: string }>>>;

const REHEARSAL_SCALE = 0.0002;
/** The generator makes 20,000 × (1 + log2(scale)) buildings: none up to 0.5, and 571 at this scale. */
const REHEARSAL_BUILDING_SCALE = 0.51;

/** A timed run has all 20,000 of scale 1, since none of those 571 overlap. */
export const buildingScale = (scale: number): number =>
  scale === 0 ? REHEARSAL_BUILDING_SCALE : Math.max(scale, 1);

function generated(table: TableName, scale: number): Promise<string> {
  return cached(`spatialbench-0.2.0-${table}-${scale}.parquet`, async (path) => {
    const generator = join(dirname(await python()), "spatialbench-cli");
    const folder = await mkdtemp(`${path}-`);
    try {
      const flags = ["--scale-factor", String(scale), "--tables", table, "--output-dir", folder];
      execFileSync(generator, flags, { stdio: ["ignore", "ignore", "inherit"] });
      await rename(join(folder, `${table}.parquet`), path);
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  });
}

/** Counties, then countries, in the columns of SpatialBench's zone table. As there, zones lie inside others. */
function zones(few: boolean): Promise<string> {
  return cached(`spatialbench-zones-${few ? "few" : "all"}.parquet`, async (path) => {
    const { read, rowNumber } = await import("pintail");
    const places = read(await countiesFile())
      .select("name")
      .bindRows(read(await countriesFile()).select("name"));
    await (few ? places.filter((c) => c("name").isIn(["Coconino", "Chad", "Sudan"])) : places)
      .makeValid()
      .filter((c) => c.geometry.isEmpty().not())
      .transmute((c) => ({ z_zonekey: rowNumber(), z_name: c("name"), z_boundary: c.geometry.asWkb() }))
      .dropGeometry()
      .write(path);
  });
}

function fileOf(table: TableName, scale: number): Promise<string> {
  if (table === "zone") return zones(scale === 0);
  return generated(table, table === "building" ? buildingScale(scale) : Math.max(scale, REHEARSAL_SCALE));
}

/** Plain Parquet files, whose shapes are WKB in degrees with no CRS. */
export async function filesOf(tables: readonly TableName[], scale: number): Promise<Files> {
  const files: Partial<Record<TableName, { parquet: string }>> = {};
  for (const table of tables) files[table] = { parquet: await fileOf(table, scale) };
  return files;
}
