import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { url } from "./compare.ts";

const RUNNER = "../shared/conformance/run.mjs";

test.runIf(existsSync(RUNNER))("sf's answers hold, or are refused", { timeout: 900_000 }, async () => {
  const { stdout } = await promisify(execFile)(process.execPath, [
    RUNNER,
    "--step",
    "3",
    "--sedona",
    url,
  ]).catch((error) => error);
  const [passed, failed, skipped] = /(\d+) passed, (\d+) failed, (\d+) skipped/
    .exec(stdout)
    .slice(1)
    .map(Number);
  expect(failed, stdout).toBe(0);
  expect(skipped).toBeLessThan(passed / 9);
});
