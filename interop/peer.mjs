import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { run } from "../scripts/commands.mjs";
import { pythonWith } from "../scripts/python.mjs";

process.env.PINTAIL_EXTENSION_SOURCES ??= "pip";
const python = pythonWith("interop/requirements.txt");

export const folder = mkdtempSync(join(tmpdir(), "pintail-interop-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** Starting Python takes a second or two, so it is given all of a test's jobs at once. */
export function peer(action, jobs, script = "interop/peer.py") {
  const options = { input: JSON.stringify(jobs), stdio: ["pipe", "pipe", "inherit"], maxBuffer: 2 ** 28 };
  return JSON.parse(run(python, [script, action], options));
}
