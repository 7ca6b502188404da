import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../data/cache.mjs";
import type { ProgramContender } from "../harness/job.ts";

/** The Python that has the pinned peers, installed on first use. */
export async function python(requirements = "requirements.txt"): Promise<string> {
  // Not bundled, since the script finds the repository from its own place.
  const { pythonWith } = await import(pathToFileURL(join(ROOT, "scripts", "python.mjs")).href);
  return pythonWith(`benchmarks/python/${requirements}`);
}

export const analysisPython = (): Promise<string> => python("analysis-requirements.txt");

const program = (
  tool: string,
  includes: string,
  task: object,
  interpreter: () => Promise<string> = python,
): ProgramContender => ({
  includes: `reading Parquet, ${includes}`,
  command: async () => [
    await interpreter(),
    join(ROOT, "benchmarks/python/worker.py"),
    tool,
    JSON.stringify(task),
  ],
});

/** `name` is a function in python/with_geopandas.py. */
export const geopandas = (includes: string, name: string, options: object = {}): ProgramContender =>
  program("geopandas", includes, { name, options });

/** `check` is an untimed query that boils the view `result` down to the answer. */
export const sedonadb = (includes: string, query: string, check?: string): ProgramContender =>
  program("sedonadb", `${includes}, an Arrow table`, { query, check });

/** A job of python/with_everyday.py. */
export const everydayGeopandas = (includes: string, task: object): ProgramContender =>
  program("everyday", includes, task);

/** `name` is a function in python/with_analysis.py. */
export const scientific = (includes: string, name: string, options: object = {}): ProgramContender =>
  program("analysis", includes, { name, options }, analysisPython);
