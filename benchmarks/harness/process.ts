import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Measurement, Request } from "./job.ts";

export interface Stop {
  readonly status: "too slow" | "failed" | "wrong";
  readonly note: string;
}

/** One run in a process of its own, so that it inherits no cache, garbage or peak memory from another. */
export function measureInProcess(
  [program, ...args]: readonly [string, ...string[]],
  request: Omit<Request, "output">,
  limitSeconds: number,
): Measurement | Stop {
  const folder = mkdtempSync(join(tmpdir(), "pintail-bench-"));
  const output = join(folder, "measurement.json");
  try {
    const { error, status, signal } = spawnSync(program, [...args, JSON.stringify({ ...request, output })], {
      stdio: ["ignore", "ignore", "inherit"],
      timeout: Math.ceil(limitSeconds * 1000),
      killSignal: "SIGKILL",
    });
    if (error && "code" in error && error.code === "ETIMEDOUT") {
      return { status: "too slow", note: `its process was stopped after ${limitSeconds} s` };
    }
    if (status !== 0) return { status: "failed", note: error?.message ?? signal ?? `exit code ${status}` };
    if (!existsSync(output)) return { status: "failed", note: "it wrote no measurement" };
    return JSON.parse(readFileSync(output, "utf8"));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
