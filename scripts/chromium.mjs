import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { run } from "./commands.mjs";

function installed() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const candidates = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)));
  return process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
}

/** Starts the Chromium that `CHROMIUM` names or the PATH has. As root on Debian, a missing one is installed. */
export function launchChromium() {
  if (!installed() && process.getuid?.() === 0 && existsSync("/usr/bin/apt-get")) {
    /** @type {import("node:child_process").SpawnSyncOptions} */
    const options = {
      env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
      stdio: ["ignore", "ignore", "inherit"],
    };
    run("apt-get", ["update", "--quiet"], options);
    run("apt-get", ["install", "--quiet", "--yes", "--no-install-recommends", "chromium"], options);
  }
  if (!installed()) throw new Error("Install Chromium, or name its program in CHROMIUM.");
  const args = ["--enable-unsafe-swiftshader", "--use-angle=swiftshader", "--disable-quic"];
  return chromium.launch({ executablePath: installed(), args });
}
