// Users' projects: empty folders into which plain npm installs Pintail, with none of this clone's tools.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, run } from "../commands.mjs";

export const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
export const scratch = mkdtempSync(join(tmpdir(), "pintail-install-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** An environment without this clone's tools or the settings of `npm run`, and in which pnpm fails. */
function usersEnvironment() {
  const traps = join(scratch, "bin");
  mkdirSync(traps);
  for (const name of ["pnpm", "corepack"]) {
    writeFileSync(join(traps, name), `#!/bin/sh\necho "Users have no ${name}." >&2\nexit 127\n`, {
      mode: 0o755,
    });
  }
  const folders = (process.env.PATH ?? "").split(delimiter).filter((path) => !path.includes("node_modules"));
  const inherited = Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(package_|lifecycle_|config_local_prefix)|GIT_(DIR|WORK_TREE|INDEX_FILE)|NODE_(PATH|TEST))/.test(
        name,
      ),
  );
  return {
    PINTAIL_EXTENSION_SOURCES: "pip",
    ...Object.fromEntries(inherited),
    PATH: [traps, ...folders].join(delimiter),
    npm_config_audit: "false",
    npm_config_fund: "false",
    npm_config_loglevel: "error",
    npm_config_prefer_offline: "true",
    // Next.js, Deno and Bun would otherwise call their makers.
    NEXT_TELEMETRY_DISABLED: "1",
    DENO_NO_UPDATE_CHECK: "1",
    DO_NOT_TRACK: "1",
  };
}

export const env = usersEnvironment();

/** A git repository of the files as they are now, so that changes not yet committed are tested too. */
export function gitUrl() {
  const cwd = join(scratch, "repository");
  const listing = run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    stdio: "pipe",
  });
  for (const file of listing.split("\0")) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(cwd, file));
  }
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  run("git", ["init", "--quiet"], { cwd, env });
  run("git", ["add", "--all"], { cwd, env });
  run("git", [...author, "commit", "--quiet", "--message", "Snapshot"], { cwd, env });
  return `git+${pathToFileURL(cwd)}`;
}

export function tarball() {
  run("npm", ["pack", "--pack-destination", scratch], { env });
  return join(scratch, `${manifest.name}-${manifest.version}.tgz`);
}

/**
 * The options that run a command in a new, empty folder. A command must end by itself.
 * @param {string} name
 */
export function emptyProject(name) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  return { cwd, env, timeout: 600_000, killSignal: /** @type {const} */ ("SIGKILL") };
}

/** @typedef {ReturnType<typeof emptyProject>} Project */

/**
 * Runs a line as a shell would, and gives what it said on both streams.
 * @param {string} line
 * @param {Project} project
 */
export const shell = (line, project) =>
  run("sh", ["-c", `said=$(${line} 2>&1) && echo "$said" || { echo "$said" >&2; exit 1; }`], {
    ...project,
    stdio: ["ignore", "pipe", "inherit"],
  });
