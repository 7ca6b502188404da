import type { Goal } from "./job.ts";
import type { Race } from "./race.ts";
import { table } from "./report.ts";

/** A peer that was stopped counts as taking the limit, which makes the speed-up a lower bound. */
export function fastestPeer(
  { entries }: Race,
  limitSeconds: number,
  only?: string,
): { name: string; seconds: number; over: string } | undefined {
  const peers = entries.flatMap((entry) => {
    const name = entry.contender;
    if (name === "pintail" || (only && name !== only)) return [];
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
    const verdict = (goal: Goal | undefined): string => {
      if (!goal) return "";
      if ("readsUnder" in goal) {
        if (ours.shareRead === undefined) return "not measured";
        const met = ours.shareRead < goal.readsUnder ? "met" : "MISSED";
        return `reads under ${100 * goal.readsUnder}%: ${met} (${(100 * ours.shareRead).toFixed(1)}%)`;
      }
      const rival = fastestPeer(race, limitSeconds, goal.against);
      if (!rival) return "not measured";
      const ratio = rival.seconds / ours.median;
      const met = ratio >= goal.times ? "met" : "MISSED";
      if (!goal.against) return `${goal.times}×: ${met}`;
      return `${goal.times}× ${goal.against}: ${met} (${rival.over}${ratio.toFixed(1)}×)`;
    };
    return [
      race.job,
      `${ours.median.toFixed(3)} s`,
      peer.name,
      `${peer.over}${peer.seconds.toFixed(3)} s`,
      `${peer.over}${(peer.seconds / ours.median).toFixed(2)}×`,
      verdict(race.must),
      verdict(race.aim),
    ];
  });
  return table(rows, ["Job", "Pintail", "Fastest peer", "Its median", "Speed-up", "Must", "Aim"]);
}
