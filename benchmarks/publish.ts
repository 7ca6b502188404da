// Writes the last saved results into docs/benchmarks.md, between its markers, and draws its chart.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./data/cache.mjs";
import { drawChart } from "./harness/chart.ts";
import type { Entry, Race, Settings } from "./harness/race.ts";
import { table } from "./harness/report.ts";
import { formatMean, formatSummary } from "./harness/summary.ts";
import { formatMeans } from "./spatialbench/means.ts";

/** A suite that has not been run here keeps the figures that the page has. */
function saved(name: string): { settings: Settings; races: Race[] } | undefined {
  const path = join(ROOT, "output", `${name}.json`);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
}

function cell(entry: Entry | undefined): string {
  if (entry?.status !== "agreed") return entry?.status ?? "";
  const { median, seconds, peakBytes } = entry;
  const spread =
    seconds.length > 1 ? ` ±${((Math.max(...seconds) - Math.min(...seconds)) / 2).toFixed(2)}` : "";
  return `${median.toFixed(2)}${spread}, ${Math.round(peakBytes / 1e6)}`;
}

function everyTime(races: readonly Race[]): string {
  const names = [...new Set(races.flatMap(({ entries }) => entries.map(({ contender }) => contender)))];
  const row = ({ job, entries }: Race): string[] => [
    job,
    ...names.map((name) => cell(entries.find(({ contender }) => contender === name))),
  ];
  return table(races.map(row), ["Job", ...names]);
}

const [jobs, everyday, queries] = ["benchmarks", "everyday", "spatialbench"].map(saved);
const sections = {
  ...(everyday && {
    everyday: [
      formatSummary(
        everyday.races.map((race) => ({ ...race, job: race.title })),
        everyday.settings.limitSeconds,
      ),
      formatMean(everyday.races, everyday.settings.limitSeconds),
    ].join("\n\n"),
  }),
  ...(jobs && {
    summary: formatSummary(jobs.races, jobs.settings.limitSeconds),
    times: everyTime(jobs.races),
    jobs: jobs.races.map(({ job, title }) => `- \`${job}\`: ${title}.`).join("\n"),
  }),
  ...(queries && {
    spatialbench: `${everyTime(queries.races)}\n\n${formatMeans(queries.races, queries.settings.limitSeconds)}`,
  }),
};

const page = join(ROOT, "docs", "benchmarks.md");
let text = readFileSync(page, "utf8");
for (const [name, body] of Object.entries(sections)) {
  const section = new RegExp(`<!-- ${name} -->[^]*?<!-- end -->`);
  if (!section.test(text)) throw new Error(`${page} has lost its marker <!-- ${name} -->.`);
  text = text.replace(section, () => `<!-- ${name} -->\n${body}\n<!-- end -->`);
}
writeFileSync(page, text);
if (jobs)
  writeFileSync(join(ROOT, "docs", "benchmarks.svg"), drawChart(jobs.races, jobs.settings.limitSeconds));
