// Writes the last saved results into docs/benchmarks.md, between its markers, and draws its chart.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./data/cache.mjs";
import { drawChart, type Section } from "./harness/chart.ts";
import type { Race, Settings } from "./harness/race.ts";
import { formatMean, type Standing, standingOf } from "./harness/summary.ts";
import { formatMeans } from "./spatialbench/means.ts";

/** These repeat another job in a new form, so they are shown only if Pintail loses them. */
const VARIANTS = /^(counties|countries)-|-(clustered|stations)$/;
/** It races Pintail against itself. */
const PEERLESS = "sphere";

function saved(name: string): { settings: Settings; races: Race[] } {
  return JSON.parse(readFileSync(join(ROOT, "output", `${name}.json`), "utf8"));
}

function sectionOf(heading: string, { races, settings }: ReturnType<typeof saved>): Section {
  const standings = races
    .filter(({ job }) => job !== PEERLESS)
    .map((race) => standingOf(race, settings.limitSeconds))
    .filter(({ job, speedUp }) => speedUp < 1 || !VARIANTS.test(job));
  return { heading, standings: standings.sort((a, b) => b.speedUp - a.speedUp) };
}

const figure = (value: number): string => String(Number(value.toPrecision(2)));
const megabytes = (bytes: number | undefined): string => (bytes ? String(Math.round(bytes / 1e6)) : "–");

function rowOf({ job, title, ours, peer, speedUp }: Standing): string[] {
  const ratio = `${peer.over}${figure(speedUp)}×`;
  return [
    `${title.charAt(0).toUpperCase()}${title.slice(1)} (\`${job}\`)`,
    figure(ours.median),
    `${peer.over}${figure(peer.seconds)}, ${peer.label}`,
    speedUp < 1 ? `**${ratio}**` : ratio,
    `${megabytes(ours.peakBytes)} / ${megabytes(peer.peakBytes)}`,
  ];
}

const [everyday, points, queries] = [saved("everyday"), saved("benchmarks"), saved("spatialbench")];
const sections = [
  sectionOf("Everyday jobs", everyday),
  sectionOf("Many points, and large results", points),
  sectionOf("Analysis", saved("analysis")),
  sectionOf("SpatialBench", queries),
];
const header = ["Job", "Pintail, s", "Fastest peer, s", "Speed-up", "Peak MB, Pintail / peer"];
const rows = sections.flatMap(({ heading, standings }) => [
  [`**${heading}**`, "", "", "", ""],
  ...standings.map(rowOf),
]);
const results = [
  [header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n"),
  `Everyday jobs: ${formatMean(everyday.races, everyday.settings.limitSeconds)}`,
  formatMeans(queries.races, queries.settings.limitSeconds),
].join("\n\n");

const page = join(ROOT, "docs", "benchmarks.md");
const [text, marked] = [readFileSync(page, "utf8"), /<!-- results -->.*?<!-- end -->/s];
if (!marked.test(text)) throw new Error(`${page} has lost its marker <!-- results -->.`);
writeFileSync(
  page,
  text.replace(marked, () => `<!-- results -->\n${results}\n<!-- end -->`),
);
writeFileSync(join(ROOT, "docs", "benchmarks.svg"), drawChart(sections));
