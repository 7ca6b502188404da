import type { Race } from "./race.ts";
import { table } from "./report.ts";

/** A peer that was stopped counts as taking the limit, which makes the speed-up a lower bound. */
export function fastestPeer(
  { entries }: Race,
  limitSeconds: number,
): { name: string; seconds: number; over: string } | undefined {
  const peers = entries.flatMap((entry) => {
    const name = entry.contender;
    if (name === "pintail") return [];
    if (entry.status === "agreed") return [{ name, seconds: entry.median, over: "" }];
    return entry.status === "too slow" ? [{ name, seconds: limitSeconds, over: "over " }] : [];
  });
  return peers.sort((a, b) => a.seconds - b.seconds)[0];
}

export function formatSummary(races: readonly Race[], limitSeconds: number): string {
  const rows = races.map((race): string[] => {
    const ours = race.entries.find(({ contender }) => contender === "pintail");
    const peer = fastestPeer(race, limitSeconds);
    if (ours?.status !== "agreed" || !peer) return [race.job, ours?.status ?? "not run"];
    return [
      race.job,
      `${ours.median.toFixed(3)} s`,
      peer.name,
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
  return `The geometric mean of the speed-ups is ${mean}×, from ${ratios.length} of ${races.length} jobs.`;
}
