import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Measurement, Request } from "./job.ts";

export interface Stop {
  readonly status: "too slow" | "failed" | "wrong";
  readonly note: string;
}

const UNTIMED_SECONDS = 180;
const OFFLINE = { DO_NOT_TRACK: "true", SCARF_NO_ANALYTICS: "true", PROJ_NETWORK: "OFF" };

/**
 * One run in a process of its own, so that it inherits no cache, garbage or peak memory from another.
 * The process prints the lines "start" and "stop" around its timed part, to which the limit applies.
 */
export async function measureInProcess(
  [program, ...args]: readonly [string, ...string[]],
  request: Omit<Request, "output">,
  limitSeconds: number,
): Promise<Measurement | Stop> {
  const folder = mkdtempSync(join(tmpdir(), "pintail-bench-"));
  const output = join(folder, "measurement.json");
  const child = spawn(program, [...args, JSON.stringify({ ...request, output })], {
    stdio: ["ignore", "pipe", "inherit"],
    env: { ...process.env, ...OFFLINE },
  });
  let stop: Stop | undefined;
  let timer: NodeJS.Timeout | undefined;
  const allow = (timed: boolean): void => {
    const seconds = timed ? limitSeconds : UNTIMED_SECONDS;
    clearTimeout(timer);
    timer = setTimeout(() => {
      stop = timed
        ? { status: "too slow", note: `it was stopped after ${seconds} s` }
        : { status: "failed", note: `its untimed part took over ${seconds} s` };
      child.kill("SIGKILL");
    }, seconds * 1000);
  };
  allow(false);
  createInterface(child.stdout).on("line", (line) => {
    if (line === "start" || line === "stop") allow(line === "start");
  });
  try {
    const [status, signal] = await once(child, "close");
    if (stop) return stop;
    if (status !== 0) return { status: "failed", note: signal ?? `exit code ${status}` };
    if (!existsSync(output)) return { status: "failed", note: "it wrote no measurement" };
    return JSON.parse(readFileSync(output, "utf8"));
  } catch (error) {
    return { status: "failed", note: (error as Error).message };
  } finally {
    clearTimeout(timer);
    rmSync(folder, { recursive: true, force: true });
  }
}
