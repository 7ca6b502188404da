import { join } from "node:path";
import Sqlite from "libsql";
import { from, read } from "pintail";
import { expect, test } from "vitest";
import { scratchFolder, times } from "../../pintail/test/helpers.ts";

const folder = scratchFolder();

// The fault that this guards against repeats rows or kills the process, about once in some tens of reads.
test("a GeoPackage with deleted rows is read again and again", async () => {
  const points = from(
    times(240, (i) => ({ name: `n${i}`, geometry: `POINT (${i} 0)` })),
    { crs: 3857 },
  );
  const { path } = await points.buffer(1, { quadSegments: 100 }).write(join(folder, "gaps.gpkg"));
  const db = new Sqlite(path);
  db.exec("DELETE FROM gaps WHERE fid IN (5, 77)");
  db.close();
  const tables = [read(path).area(), read(path, { bbox: [-5, -5, 200.5, 5] }).area()];
  const sizes = new Set();
  for (let i = 0; i < 200; i++) sizes.add((await tables[i % 2].pull("area")).length);
  expect([...sizes]).toEqual([238, 200]);
});
