import { type Points, scatteredPoints } from "../data/points.ts";
import { randomPoints } from "../data/random.mjs";
import type { Job } from "../harness/job.ts";
import { counted } from "../sides/answers.ts";
import { pintail } from "../sides/contenders.ts";
import { geopandas } from "../sides/python.ts";

/** The spatial extension has no H3, so there is no SQL to race. */
export const h3Binning = (resolution: number): Job<Points> => ({
  name: `h3-${resolution}`,
  title: ({ count }) => `${counted(count)} points, counted by H3 cell at resolution ${resolution}`,
  inputs: (scale) => scatteredPoints(2_000_000, scale),
  contenders: {
    pintail: pintail({
      includes: "indexing, counting, sorting, making rows",
      run: (db, { parquet }: Points) => db.read(parquet).h3Bin(resolution).dropGeometry().toArray(),
      answer: (rows) => ({ h3: rows.map(({ h3 }) => String(h3)), n: rows.map(({ n }) => Number(n)) }),
    }),
    geopandas: geopandas("h3ronpy, counting, sorting, arrays of integers", "h3", { resolution }),
    "h3-js": {
      includes: "no reading; indexing, counting, sorting, making rows",
      async run(inputs, timed) {
        const { latLngToCell } = await import("h3-js");
        const points = [...randomPoints(inputs)];
        const rows = await timed(() => {
          const counts = new Map<string, number>();
          for (const { lon, lat } of points) {
            const cell = latLngToCell(lat, lon, resolution);
            counts.set(cell, (counts.get(cell) ?? 0) + 1);
          }
          return [...counts.keys()].sort().map((h3) => ({ h3, n: counts.get(h3) ?? 0 }));
        });
        return { h3: rows.map(({ h3 }) => h3), n: rows.map(({ n }) => n) };
      },
    },
  },
});
