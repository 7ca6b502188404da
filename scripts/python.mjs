import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { ROOT, run } from "./commands.mjs";

/**
 * Makes a virtual environment under .cache/ that holds the given packages, unless it is there already.
 * `PYTHON` names the interpreter to make it from.
 * @param {string} requirements A file of pinned packages, relative to the repository.
 * @returns {string} The path of the environment's Python.
 */
export function pythonWith(requirements) {
  const file = resolve(ROOT, requirements);
  const hash = createHash("sha256").update(readFileSync(file)).digest("hex").slice(0, 12);
  const folder = join(ROOT, ".cache", `python-${hash}`);
  const isWindows = process.platform === "win32";
  const python = join(folder, isWindows ? "Scripts/python.exe" : "bin/python");
  // Written last, so that an install that was cut short starts again.
  const stamp = join(folder, "installed");
  if (existsSync(stamp) && existsSync(python)) return python;
  console.error(`setup: installing ${requirements}`);
  run(process.env.PYTHON ?? (isWindows ? "python" : "python3"), ["-m", "venv", "--clear", folder]);
  const flags = ["--quiet", "--disable-pip-version-check", "--no-compile", "--only-binary", ":all:"];
  run(python, ["-m", "pip", "install", ...flags, "--requirement", file]);
  writeFileSync(stamp, "");
  return python;
}
