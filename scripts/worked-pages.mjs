// The pages whose printed results and pictures come from running their code. As a command, it rewrites them.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { ROOT, run } from "./commands.mjs";

export const WORKED_PAGES = ["README.md", "docs/tutorial.md"];

/** A block of code, and the block of what it prints, if it has one. */
const STEP = /^(```js\n(.*?)^```\n)(?:\n```text\n.*?^```\n)?/gms;
const BREAK = "<end of step>";

/** @param {string} text */
export const picturesIn = (text) => Array.from(text.matchAll(/pictures\/([\w-]+\.png)/g), ([, name]) => name);

/**
 * Runs a page's code as one script, and gives the page with what each step printed.
 * @param {string} text
 * @param {import("node:child_process").SpawnSyncOptions & { cwd: string }} options
 * @param {readonly string[]} [runtime] A command that runs a script.
 */
export function withResults(text, options, [command, ...words] = [process.execPath]) {
  const steps = Array.from(text.matchAll(STEP), ([, , code]) => `${code}console.log("${BREAK}");\n`);
  writeFileSync(join(options.cwd, "page.mjs"), steps.join(""));
  const stdio = ["ignore", "pipe", "inherit"];
  const printed = run(command, [...words, "page.mjs"], { ...options, stdio }).split(`${BREAK}\n`);
  return text.replace(STEP, (_, block) => {
    const own = printed.shift();
    return own ? `${block}\n\`\`\`text\n${own}\`\`\`\n` : block;
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const cwd = mkdtempSync(join(tmpdir(), "pintail-pages-"));
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/pintail"));
  symlinkSync(join(ROOT, "examples/node_modules/vega-datasets"), join(cwd, "node_modules/vega-datasets"));
  for (const page of WORKED_PAGES) {
    const text = withResults(readFileSync(join(ROOT, page), "utf8"), { cwd });
    writeFileSync(join(ROOT, page), text);
    for (const name of picturesIn(text)) cpSync(join(cwd, name), join(ROOT, "docs/pictures", name));
  }
  rmSync(cwd, { recursive: true });
}
