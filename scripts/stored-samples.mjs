// Makes fixtures/format-N.zip, a sample of everything that Pintail stores. Run it once for each new format.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { zipSync } from "fflate";
import { connect, from, openBoard, openLake, writeBundle, writeRelease } from "pintail";
import { ROOT } from "./commands.mjs";

const folder = mkdtempSync(join(tmpdir(), "pintail-samples-"));
process.chdir(folder);
const rows = [
  { name: "a", year: "2025", geometry: "POINT (1 2)" },
  { name: "b", year: "2026", geometry: "POINT (3 4)" },
];
const sites = from(rows, { crs: 27700 });
const comments = { comment: "Sites", columnComments: { geometry: "Where" } };

await sites.write("sites.parquet");
const db = connect({ path: "sites.duckdb" });
await sites.save("sites", { db, ...comments });
await from(["LINESTRING (0 50, 90 50)"], { crs: 4326 }).spherical().save("arcs", { db });
await db.close();

// DuckDB starts the lake, so that its catalogue holds a relative path.
const instance = await DuckDBInstance.create();
const connection = await instance.connect();
await connection.run(
  "LOAD ducklake; ATTACH 'ducklake:sites.ducklake' AS lake (DATA_PATH 'sites.ducklake.files/')",
);
connection.closeSync();
instance.closeSync();
mkdirSync("sites.ducklake.files", { recursive: true });
const lake = openLake("sites.ducklake");
await sites.head(1).save("sites", { db: lake, ...comments });
const stored = await sites.slice(1).save("sites", { db: lake, append: true });
await lake.createView(
  "recent",
  stored.filter((c) => c.year.gte("2026")),
  { comment: "Since 2026" },
);
await lake.setRetention("90 days");
await openBoard("board").write("sites", stored, { chunkRows: 1 });
await writeRelease("release", "v1", { sites: stored }, { partitionBy: "year" });
await lake.close();
await writeBundle("bundle", { sites });

const { format } = JSON.parse(readFileSync("bundle/query/manifest.json", "utf8"));
const files = readdirSync(".", { recursive: true }).filter((name) => statSync(name).isFile());
const zip = zipSync(Object.fromEntries(files.map((name) => [name, readFileSync(name)])), { level: 9 });
writeFileSync(join(ROOT, "fixtures", `format-${format}.zip`), zip, { flag: "wx" });
process.chdir(ROOT);
rmSync(folder, { recursive: true });
