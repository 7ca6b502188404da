import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Job } from "../harness/job.ts";
import { pintail } from "../sides/contenders.ts";
import { everydayGeopandas } from "../sides/python.ts";
import { total } from "./analysis.ts";
import { townFolder } from "./data.ts";

type Inputs = { path: string };

const FORMATS = { geojson: "GeoJSON", shp: "a shapefile", gpkg: "a GeoPackage", fgb: "FlatGeobuf" };

const fileIn = async (scale: number, extension: string): Promise<Inputs> => ({
  path: join(await townFolder(scale), `file.${extension}`),
});

const reading = (extension: string, title: string): Job<Inputs> => ({
  name: `read-${extension}`,
  title: () => title,
  inputs: (scale) => fileIn(scale, extension),
  contenders: {
    pintail: pintail({
      includes: "counting the vertices",
      run: (db, { path }: Inputs) => total(db.read(path), (c) => c.geometry.numPoints()),
      answer: (vertices) => ({ total: [Number(vertices)] }),
    }),
    geopandas: everydayGeopandas("counting the vertices", { name: "read" }),
  },
});

const writing = (extension: string, format: string): Job<Inputs> => ({
  name: `write-${extension}`,
  title: () => `300,000 buildings written to ${format}`,
  inputs: (scale) => fileIn(scale, "parquet"),
  contenders: {
    pintail: pintail({
      includes: "writing",
      run: (db, { path }: Inputs) =>
        db.read(path).write(join(mkdtempSync(join(tmpdir(), "pintail-race-")), `written.${extension}`)),
      async answer({ path }) {
        const { read } = await import("pintail");
        const rows = await read(path).count();
        rmSync(join(path, ".."), { recursive: true });
        return { total: [rows] };
      },
    }),
    geopandas: everydayGeopandas("writing", { name: "write", extension }),
  },
});

export const files: Job<Inputs>[] = [
  reading("csv", "2,000,000 points read from CSV"),
  ...Object.entries(FORMATS).map(([extension, format]) =>
    reading(extension, `300,000 buildings read from ${format}`),
  ),
  ...Object.entries(FORMATS).map(([extension, format]) => writing(extension, format)),
];
