import { chromium } from "playwright-core";
import { requireProgram } from "./commands.mjs";

/** Starts the Chromium that `CHROMIUM` names or the PATH has. */
export function launchChromium() {
  const executablePath =
    process.env.CHROMIUM ?? requireProgram(["chromium", "chromium-browser", "google-chrome"], "chromium");
  const args = ["--enable-unsafe-swiftshader", "--use-angle=swiftshader", "--disable-quic"];
  return chromium.launch({ executablePath, args });
}
