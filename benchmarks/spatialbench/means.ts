import type { Race } from "../harness/race.ts";
import { geometricMean } from "../harness/summary.ts";

interface Time {
  readonly seconds: number;
  readonly stopped: boolean;
}

function timeOf({ entries }: Race, contender: string, limitSeconds: number): Time | undefined {
  const entry = entries.find((one) => one.contender === contender);
  if (entry?.status === "agreed") return { seconds: entry.median, stopped: false };
  return entry?.status === "too slow" ? { seconds: limitSeconds, stopped: true } : undefined;
}

function meanOver(peer: string, races: readonly Race[], limitSeconds: number): string {
  const ratios: number[] = [];
  const finished: number[] = [];
  const stopped: string[] = [];
  const notes: string[] = [];
  for (const race of races) {
    const [ours, theirs] = [timeOf(race, "pintail", limitSeconds), timeOf(race, peer, limitSeconds)];
    if (!ours || !theirs) {
      notes.push(`${race.job} is left out, as ${ours ? peer : "pintail"} has no confirmed time.`);
      continue;
    }
    ratios.push(theirs.seconds / ours.seconds);
    if (!ours.stopped && !theirs.stopped) finished.push(theirs.seconds / ours.seconds);
    if (theirs.stopped) stopped.push(race.job);
    if (ours.stopped) notes.push(`pintail was stopped in ${race.job}, which overstates the speed-up.`);
  }
  if (stopped.length > 0)
    notes.push(`It was stopped in ${stopped.join(", ")}, each counted as ${limitSeconds} s.`);
  if (finished.length > 0 && finished.length < ratios.length)
    notes.push(`Without those, it is ${geometricMean(finished).toFixed(2)}×.`);
  const figure = ratios.length > 0 ? `${geometricMean(ratios).toFixed(2)}×` : "not measured";
  return [`- Over ${peer}: ${figure}, from ${ratios.length} of ${races.length} queries.`, ...notes].join(
    "\n  ",
  );
}

/** The geometric mean of Pintail's speed-ups over each peer that ran. */
export function formatMeans(races: readonly Race[], limitSeconds: number): string {
  const peers = new Set(races.flatMap(({ entries }) => entries.map(({ contender }) => contender)));
  peers.delete("pintail");
  const lines = [...peers].map((peer) => meanOver(peer, races, limitSeconds));
  return ["SpatialBench, as a geometric mean of the speed-ups:", "", ...lines].join("\n");
}
