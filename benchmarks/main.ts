import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { ANALYSIS } from "./analysis/index.ts";
import { ROOT } from "./data/cache.mjs";
import { EVERYDAY } from "./everyday/index.ts";
import type { Job } from "./harness/job.ts";
import { isSound, type Race, race, type Settings } from "./harness/race.ts";
import { formatMethod, formatRace, saveRaces } from "./harness/report.ts";
import { formatMean, formatSummary } from "./harness/summary.ts";
import { JOBS } from "./jobs/index.ts";
import { describeData, SPATIALBENCH } from "./spatialbench/index.ts";
import { formatMeans } from "./spatialbench/means.ts";

const SUITES = {
  points: { jobs: JOBS, script: "bench", scale: "1", limit: "20", file: "benchmarks.json" },
  everyday: { jobs: EVERYDAY, script: "bench:everyday", scale: "1", limit: "60", file: "everyday.json" },
  analysis: { jobs: ANALYSIS, script: "bench:analysis", scale: "1", limit: "60", file: "analysis.json" },
  spatialbench: {
    jobs: SPATIALBENCH,
    script: "bench:spatialbench",
    scale: "0.1",
    limit: "20",
    file: "spatialbench.json",
  },
};
const named = Object.entries(SUITES).find(([name]) => name === process.argv[2])?.[1];
const suite = named ?? SUITES.points;

const jobNames = suite.jobs.map(({ name }) => name);
const contendersOf = (jobs: readonly Job[]): string[] => [
  ...new Set(jobs.flatMap(({ contenders }) => Object.keys(contenders))),
];

const USAGE = `npm run ${suite.script} -- [options]

  --only A,B        Jobs: ${jobNames.join(", ")}
  --contenders A,B  Contenders: ${contendersOf(suite.jobs).join(", ")}
  --scale N         Multiplies the number of rows (${suite.scale})
  --runs N          Timed runs of each contender (3)
  --limit N         Seconds that the timed part of a run may take (${suite.limit})
  --output FILE     Where the results are saved (output/${suite.file})`;

function positive(flag: string, text: string, kind: "number" | "whole number" = "number"): number {
  const value = Number(text);
  if (value > 0 && (kind === "number" ? Number.isFinite(value) : Number.isInteger(value))) return value;
  throw new Error(`--${flag} must be a ${kind} above 0, not "${text}".`);
}

function among(flag: string, text: string | undefined, known: readonly string[]): string[] | undefined {
  const names = text?.split(",").map((name) => name.trim());
  const unknown = names?.find((name) => !known.includes(name));
  if (unknown === undefined) return names;
  throw new Error(`--${flag} cannot be "${unknown}". Choose from ${known.join(", ")}.`);
}

function readFlags(): { jobs: Job[]; settings: Settings; output: string } {
  const { values } = parseArgs({
    args: process.argv.slice(named ? 3 : 2),
    options: {
      only: { type: "string" },
      contenders: { type: "string" },
      scale: { type: "string", default: suite.scale },
      runs: { type: "string", default: "3" },
      limit: { type: "string", default: suite.limit },
      output: { type: "string", default: join(ROOT, "output", suite.file) },
      help: { type: "boolean" },
    },
  });
  if (values.help) {
    console.log(USAGE);
    process.exit(0);
  }
  const only = among("only", values.only, jobNames) ?? jobNames;
  const chosen = suite.jobs.filter(({ name }) => only.includes(name));
  const contenders = among("contenders", values.contenders, contendersOf(chosen));
  return {
    jobs: chosen.filter((job) => contenders?.some((name) => name in job.contenders) ?? true),
    settings: {
      scale: positive("scale", values.scale),
      runs: positive("runs", values.runs, "whole number"),
      limitSeconds: positive("limit", values.limit),
      contenders,
    },
    output: resolve(values.output),
  };
}

let flags: ReturnType<typeof readFlags>;
try {
  flags = readFlags();
} catch (error) {
  console.error(`${(error as Error).message}\n\n${USAGE}`);
  process.exit(2);
}

const { jobs, settings, output } = flags;
console.log(formatMethod(settings));
if (suite === SUITES.spatialbench) console.log(describeData(settings.scale));
const races: Race[] = [];
for (const job of jobs) {
  const result = await race(job, settings);
  races.push(result);
  console.log(`\n${formatRace(result)}`);
  saveRaces(output, settings, races);
}
console.log(`\n### Summary\n\n${formatSummary(races, settings.limitSeconds)}`);
console.log(`\nIn all, ${formatMean(races, settings.limitSeconds)}`);
console.log(`\nSaved in ${output}`);
if (suite === SUITES.spatialbench) console.log(`\n${formatMeans(races, settings.limitSeconds)}`);

const unsound = races.filter((result) => !isSound(result)).map(({ job }) => job);
if (unsound.length > 0) {
  console.error(`These jobs failed or disagreed: ${unsound.join(", ")}.`);
  process.exitCode = 1;
}
