import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/**
 * Runs a command to its end, and throws unless it succeeds.
 * @param {string} command
 * @param {readonly string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 * @returns {string} Its standard output, if that was piped.
 */
export function run(command, args, options = {}) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = process.platform === "win32" && command === "npm";
  const { error, status, signal, stdout } = spawnSync(command, shell ? args.map((arg) => `"${arg}"`) : args, {
    cwd: ROOT,
    stdio: "inherit",
    shell,
    ...options,
  });
  if (status === 0 && !error) return String(stdout ?? "");
  const reason = error?.message ?? (signal ? `stopped by ${signal}` : `exit code ${status}`);
  throw new Error(`\`${[command, ...args].join(" ")}\` failed (${reason}).`, { cause: error });
}

/**
 * Runs a script's steps, and reports a failure as one line, since the failed command has already spoken.
 * @param {() => unknown} steps
 */
export async function main(steps) {
  try {
    await steps();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}

/**
 * The path of the first of these programs that is on the PATH. As root on Debian, a missing one is installed.
 * @param {readonly string[]} names
 * @param {string} debianPackage
 * @returns {string}
 */
export function requireProgram(names, debianPackage) {
  const find = () =>
    (process.env.PATH ?? "")
      .split(delimiter)
      .flatMap((folder) => names.map((name) => join(folder, name)))
      .find((path) => existsSync(path));
  if (!find()) installOnDebian(debianPackage);
  const found = find();
  if (!found) throw new Error(`Install ${names[0]}, which Debian has as ${debianPackage}.`);
  return found;
}

/**
 * Does nothing unless this is root on Debian.
 * @param {string} name
 */
export function installOnDebian(name) {
  if (process.getuid?.() !== 0 || !existsSync("/usr/bin/apt-get")) return;
  /** @type {import("node:child_process").SpawnSyncOptions} */
  const options = {
    env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
    stdio: ["ignore", "ignore", "inherit"],
  };
  run("apt-get", ["update", "--quiet"], options);
  run("apt-get", ["install", "--quiet", "--yes", "--no-install-recommends", name], options);
}
