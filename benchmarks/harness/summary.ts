import type { Race, Timing } from "./race.ts";
import { table } from "./report.ts";

const LABELS: Readonly<Record<string, string>> = {
  sql: "DuckDB SQL",
  geopandas: "GeoPandas",
  sklearn: "scikit-learn",
  scipy: "SciPy",
  esda: "libpysal and esda",
  sedonadb: "SedonaDB",
  "turf-flatbush": "turf with Flatbush",
};

interface Peer {
  readonly label: string;
  readonly seconds: number;
  readonly peakBytes?: number;
  /** "over " if it was stopped. */
  readonly over: string;
}

/** How Pintail stands to its fastest peer in one job. */
export interface Standing extends Pick<Race, "job" | "title"> {
  readonly ours: Timing;
  readonly peer: Peer;
  readonly speedUp: number;
}

/** A peer that was stopped counts as taking the limit, which makes the speed-up a lower bound. */
function fastestPeer({ entries }: Race, limitSeconds: number): Peer | undefined {
  const peers = entries.flatMap((entry): Peer[] => {
    const label = LABELS[entry.contender] ?? entry.contender;
    if (entry.contender === "pintail") return [];
    if (entry.status === "agreed")
      return [{ label, seconds: entry.median, peakBytes: entry.peakBytes, over: "" }];
    return entry.status === "too slow" ? [{ label, seconds: limitSeconds, over: "over " }] : [];
  });
  return peers.sort((a, b) => a.seconds - b.seconds)[0];
}

export function standingOf(race: Race, limitSeconds: number): Standing {
  const ours = race.entries.find(({ contender }) => contender === "pintail");
  const peer = fastestPeer(race, limitSeconds);
  if (ours?.status !== "agreed" || !peer) throw new Error(`${race.job} has no confirmed time.`);
  return { job: race.job, title: race.title, ours, peer, speedUp: peer.seconds / ours.median };
}

export function formatSummary(races: readonly Race[], limitSeconds: number): string {
  const rows = races.map((race): string[] => {
    const ours = race.entries.find(({ contender }) => contender === "pintail");
    const peer = fastestPeer(race, limitSeconds);
    if (ours?.status !== "agreed" || !peer) return [race.job, ours?.status ?? "not run"];
    return [
      race.job,
      `${ours.median.toFixed(3)} s`,
      peer.label,
      `${peer.over}${peer.seconds.toFixed(3)} s`,
      `${peer.over}${(peer.seconds / ours.median).toFixed(2)}×`,
    ];
  });
  return table(rows, ["Job", "Pintail", "Fastest peer", "Its median", "Speed-up"]);
}

export const geometricMean = (ratios: readonly number[]): number =>
  Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);

/** Jobs in which no peer finished are left out, so that no time-out flatters the mean. */
export function formatMean(races: readonly Race[], limitSeconds: number): string {
  const ratios = races.flatMap((race) => {
    const ours = race.entries.find(({ contender }) => contender === "pintail");
    const peer = fastestPeer(race, limitSeconds);
    return ours?.status === "agreed" && peer && !peer.over ? peer.seconds / ours.median : [];
  });
  const mean = geometricMean(ratios).toFixed(2);
  return `the geometric mean of the speed-ups is ${mean}×, from ${ratios.length} of ${races.length} jobs.`;
}
