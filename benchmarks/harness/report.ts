import { mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { dirname } from "node:path";
import type { Entry, Race, Settings } from "./race.ts";

const machine = {
  processor: cpus()[0]?.model ?? "unknown processor",
  cores: availableParallelism(),
  memoryBytes: totalmem(),
  platform: `${process.platform} ${process.arch}`,
  node: process.versions.node,
};

const HEADER = [
  "Contender",
  "Median",
  "Range",
  "Peak memory",
  "÷ fastest peer",
  "÷ SQL",
  "The time includes",
];

/** A Markdown table, padded to be read in a terminal too. */
export function table(rows: readonly (readonly string[])[], header: readonly string[] = HEADER): string {
  const widths = header.map((_, i) => Math.max(...[header, ...rows].map((row) => row[i]?.length ?? 0)));
  const line = (row: readonly string[]): string =>
    `| ${widths.map((width, i) => (row[i] ?? "").padEnd(width)).join(" | ")} |`;
  return [header, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

export function formatRace({ job, title, entries }: Race): string {
  const fastest = (counts: (name: string) => boolean): number =>
    Math.min(
      ...entries.map((one) => (one.status === "agreed" && counts(one.contender) ? one.median : Infinity)),
    );
  const baselines = [fastest((name) => name !== "pintail"), fastest((name) => name === "sql")];
  const row = (entry: Entry): string[] => {
    if (entry.status !== "agreed") return [entry.contender, entry.status, "", "", "", "", entry.includes];
    const { contender, median, seconds, peakBytes, includes } = entry;
    return [
      contender,
      `${median.toFixed(3)} s`,
      `${Math.min(...seconds).toFixed(3)}–${Math.max(...seconds).toFixed(3)}`,
      `${Math.round(peakBytes / 1e6)} MB`,
      ...baselines.map((baseline) => (Number.isFinite(baseline) ? (median / baseline).toFixed(2) : "")),
      includes,
    ];
  };
  const notes = entries.flatMap((entry) => {
    if (entry.status === "agreed") return [];
    return entry.status === "unconfirmed" ? `No time: ${entry.note}.` : `${entry.contender}: ${entry.note}.`;
  });
  return [`### ${job}: ${title}`, table(entries.map(row)), ...new Set(notes)].join("\n\n");
}

export function formatMethod({ scale, runs, limitSeconds }: Settings): string {
  const { processor, cores, memoryBytes, platform, node } = machine;
  return [
    `${processor}, ${cores} cores, ${Math.round(memoryBytes / 1e9)} GB, ${platform}, Node ${node}.`,
    `Scale ${scale}; runs per contender: ${runs}, each in a new process, stopped after ${limitSeconds} s of timed work.`,
    "A peer that takes over 5 s, and over twice as long as another, runs once.",
    "Start-up and a rehearsal on tiny inputs are not timed. Engines start open, with nothing read.",
    "Peak memory is the whole process's. Ratios are of median times, so under 1 is quicker.",
  ].join("\n");
}

export function saveRaces(path: string, settings: Settings, races: readonly Race[]): void {
  mkdirSync(dirname(path), { recursive: true });
  const report = { date: new Date().toISOString(), machine, settings, races };
  writeFileSync(path, `${JSON.stringify(report, null, 2)}\n`);
}
