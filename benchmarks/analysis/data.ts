import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { Columns, Database, Expr, Table, UnknownRow } from "pintail";
import { cached, ROOT } from "../data/cache.mjs";
import type { Answer, Value } from "../harness/job.ts";
import { analysisPython } from "../sides/python.ts";

export interface Made {
  readonly parquet: string;
  readonly count: number;
}

export interface Inputs {
  readonly x: Made;
  readonly y?: Made;
}

const FEWEST_ROWS = 400;

/** `kind` is a key of `MAKERS` in python/make_analysis.py. */
export async function made(kind: string, fullCount: number, scale: number): Promise<Made> {
  const count = Math.max(FEWEST_ROWS, Math.round(fullCount * scale));
  const folder = await cached(`analysis-${kind}-${count}`, async (path) =>
    execFileSync(
      await analysisPython(),
      [join(ROOT, "benchmarks/python/make_analysis.py"), kind, String(count), path],
      { stdio: "inherit" },
    ),
  );
  return { parquet: join(folder, "data.parquet"), count };
}

export const asAnswer = (row: object): Answer =>
  Object.fromEntries(Object.entries(row).map(([name, value]) => [name, [value as Value]]));

export async function summary(
  table: Table,
  of: (c: Columns<UnknownRow>) => Record<string, Expr>,
): Promise<Answer> {
  const [row = {}] = await table.summarise(of, { geometry: "drop" }).toArray();
  return asAnswer(row);
}

export const clusterCounts = (table: Table): Promise<Answer> =>
  summary(table, (c) => ({ clusters: c("cluster").max().add(1), members: c("cluster").count() }));

/** Each point's cluster, and the file that the points are in. */
export interface Labelled {
  readonly labels: readonly unknown[];
  readonly parquet: string;
}

export const kMeansOf = async (db: Database, { parquet }: Made): Promise<Labelled> => ({
  labels: await db.read(parquet).clusterKMeans(20, { seed: 1 }).pull("cluster"),
  parquet,
});

/** The sum of squared distances from points to the means of their clusters. */
export async function inertia({ labels, parquet }: Labelled): Promise<Answer> {
  const { from, read } = await import("pintail");
  const table = read(parquet).bindCols(from(labels.map((cluster) => ({ cluster }))));
  const spreads = table
    .groupBy("cluster")
    .summarise((c) => ({ spread: c("x").variance().add(c("y").variance()).mul(c("x").count().sub(1)) }), {
      geometry: "drop",
    });
  return summary(spreads, (c) => ({ inertia: c("spread").sum() }));
}
