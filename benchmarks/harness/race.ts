import { fileURLToPath } from "node:url";
import { difference } from "./agree.ts";
import type { Answer, Contender, Job } from "./job.ts";
import { measureInProcess, type Stop } from "./process.ts";

export interface Settings {
  readonly scale: number;
  readonly runs: number;
  readonly limitSeconds: number;
  /** All of a job's contenders when undefined. */
  readonly contenders?: readonly string[] | undefined;
}

export interface Timing {
  readonly status: "agreed";
  readonly seconds: readonly number[];
  readonly median: number;
  readonly peakBytes: number;
  readonly shareRead?: number | undefined;
}

export type Entry = { readonly contender: string; readonly includes: string } & (
  | Timing
  | Stop
  | { readonly status: "unconfirmed"; readonly note: string }
);

export interface Race {
  readonly job: string;
  readonly title: string;
  readonly entries: readonly Entry[];
}

interface Lane {
  readonly name: string;
  readonly contender: Contender<unknown>;
  readonly seconds: number[];
  peakBytes: number;
  shareRead?: number;
  stop?: Stop;
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] as number) + (sorted[Math.ceil(middle)] as number)) / 2;
}

async function commandOf(contender: Contender<unknown>): Promise<readonly [string, ...string[]]> {
  if ("command" in contender) return contender.command();
  const worker = fileURLToPath(new URL("worker.js", import.meta.url));
  return [process.execPath, "--expose-gc", "--max-old-space-size=8192", worker];
}

/** Runs one job. No time leaves here unless another contender gave the same answer, and none disputed it. */
export async function race(job: Job, settings: Settings): Promise<Race> {
  const [rehearsal, inputs] = [await job.inputs(0), await job.inputs(settings.scale)];
  const lanes = Object.entries(job.contenders).map(
    ([name, contender]): Lane => ({ name, contender, seconds: [], peakBytes: 0 }),
  );
  const chosen = lanes.filter(({ name }) => settings.contenders?.includes(name) ?? true);
  let first: { name: string; answer: Answer } | undefined;
  let dispute: string | undefined;

  async function runOnce(lane: Lane): Promise<void> {
    const request = { job: job.name, contender: lane.name, rehearsal, inputs };
    const outcome = await measureInProcess(await commandOf(lane.contender), request, settings.limitSeconds);
    if ("status" in outcome) {
      lane.stop = outcome;
      return;
    }
    const answer = job.settle?.(outcome.answer, inputs) ?? outcome.answer;
    first ??= { name: lane.name, answer };
    const found = difference(first.answer, answer, job.tolerances);
    if (found) {
      const note = `${first.name} and ${lane.name} disagree: ${found}`;
      if (job.unreliable?.includes(lane.name)) {
        lane.stop = { status: "wrong", note };
        return;
      }
      dispute ??= note;
    }
    lane.seconds.push(outcome.seconds);
    lane.peakBytes = Math.max(lane.peakBytes, outcome.peakBytes);
    if (job.fileBytes && outcome.readBytes !== undefined)
      lane.shareRead = outcome.readBytes / job.fileBytes(inputs);
  }

  /** More runs of a slow peer that is far behind another would change no verdict. */
  function isOutrun({ name, seconds }: Lane): boolean {
    if (name === "pintail" || seconds.length === 0) return false;
    const peers = lanes.filter((lane) => lane.name !== "pintail" && lane.seconds.length > 0);
    return median(seconds) > Math.max(5, 2 * Math.min(...peers.map((lane) => median(lane.seconds))));
  }

  // Taking turns spreads a noisy minute over all the contenders.
  for (let round = 0; round < settings.runs && !dispute; round++) {
    for (const lane of chosen) if (!lane.stop && !isOutrun(lane)) await runOnce(lane);
  }
  const answered = (): number => lanes.filter(({ seconds }) => seconds.length > 0).length;
  // A contender that ran alone still needs a second opinion.
  for (const lane of lanes) if (answered() === 1 && !chosen.includes(lane)) await runOnce(lane);
  const doubt = dispute ?? (answered() < 2 ? "no other contender gave an answer" : undefined);

  const entries = chosen.map(({ name, contender, seconds, peakBytes, shareRead, stop }): Entry => {
    const who = { contender: name, includes: contender.includes };
    if (stop) return { ...who, ...stop };
    if (doubt) return { ...who, status: "unconfirmed", note: doubt };
    return { ...who, status: "agreed", seconds, median: median(seconds), peakBytes, shareRead };
  });
  return { job: job.name, title: job.title(inputs), entries };
}

/** A peer may run out of time, or be wrong as foreseen. Anything else that leaves a contender without a time is a fault. */
export function isSound({ entries }: Race): boolean {
  return entries.every(
    ({ status, contender }) =>
      status === "agreed" || (["too slow", "wrong"].includes(status) && contender !== "pintail"),
  );
}
