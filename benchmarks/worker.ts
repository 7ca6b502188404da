// One timed run of one contender that is written for Node.
import { existsSync, readFileSync, writeFileSync, writeSync } from "node:fs";
import { ANALYSIS } from "./analysis/index.ts";
import { EVERYDAY } from "./everyday/index.ts";
import type { Measurement, Request } from "./harness/job.ts";
import { JOBS } from "./jobs/index.ts";
import { SPATIALBENCH } from "./spatialbench/index.ts";

function peakMemory(): number {
  // On Linux, maxRSS starts from the parent's peak, and VmHWM does not.
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

function bytesRead(): number | undefined {
  if (!existsSync("/proc/self/io")) return undefined;
  return Number(/^rchar: (\d+)/m.exec(readFileSync("/proc/self/io", "utf8"))?.[1]);
}

const request: Request = JSON.parse(process.argv.at(-1) ?? "");
const contender = [...JOBS, ...EVERYDAY, ...SPATIALBENCH, ...ANALYSIS].find(
  ({ name }) => name === request.job,
)?.contenders[request.contender];
if (!contender || !("run" in contender)) throw new Error(`${request.job} has no ${request.contender}.`);

await contender.run(request.rehearsal, async (work) => work());

const costs: Omit<Measurement, "answer">[] = [];
const answer = await contender.run(request.inputs, async (work) => {
  globalThis.gc?.();
  writeSync(1, "start\n");
  const before = bytesRead();
  const start = performance.now();
  const result = await work();
  const seconds = (performance.now() - start) / 1000;
  const read = before === undefined ? {} : { readBytes: Number(bytesRead()) - before };
  costs.push({ seconds, peakBytes: peakMemory(), ...read });
  writeSync(1, "stop\n");
  return result;
});
if (costs.length !== 1) throw new Error(`${request.contender} must use the stopwatch exactly once.`);
writeFileSync(request.output, JSON.stringify({ ...costs[0], answer }));
