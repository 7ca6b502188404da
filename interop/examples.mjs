import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";

/** Runs the examples of a page of the docs that needs a server, as one script in this folder. */
export function runExamples(page, cwd, env) {
  const text = readFileSync(new URL(`../docs/${page}`, import.meta.url), "utf8");
  const code = Array.from(text.matchAll(/^```js\n(.*?)^```/gms), ([, block]) => block).join("\n");
  const source = code.replaceAll('from "pintail"', `from "${new URL("../dist/index.js", import.meta.url)}"`);
  return promisify(execFile)(process.execPath, ["--input-type=module", "-e", source], {
    cwd,
    env: { ...process.env, ...env },
  });
}
