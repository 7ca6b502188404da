// Follows a page as a reader would: saves its files, types its commands, and expects what their comments say.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ROOT } from "../commands.mjs";
import { freePort } from "../ports.mjs";
import { shell } from "./projects.mjs";

/** @typedef {import("./projects.mjs").Project} Project */

const blocksIn = (text, language) =>
  Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms")), ([, code]) => code);

/**
 * Each section of a page, with its files, which are named in their first lines, and its commands.
 * @param {string} page
 */
export function recipesIn(page) {
  return readFileSync(join(ROOT, page), "utf8")
    .split(/^(?=## )/m)
    .map((text) => ({
      title: /^#+ (.*)/.exec(text)[1],
      files: blocksIn(text, "js").map((code) => ({ name: /^\/\/ (\S+)\n/.exec(code)?.[1], code })),
      commands: blocksIn(text, "sh")
        .flatMap((code) => code.trim().split("\n"))
        .map((whole) => whole.split(/ +# /))
        .map(([line, outcome = ""]) => ({ line, outcome })),
    }));
}

async function untilListening(origin, server) {
  for (let tries = 0; tries < 600 && server.exitCode === null; tries++) {
    if (await fetch(origin, { method: "HEAD" }).catch(() => false)) return;
    await sleep(100);
  }
  throw new Error(`Nothing answers at ${origin}.`);
}

/** Starts a server, asks it for `path`, and if `heavyPath` is given, goes on asking while that runs. */
async function askServer(line, [path, answer, heavyPath], { cwd, env }) {
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  const ask = async (what) => (await fetch(origin + what)).text();
  // In a group of its own, since npx starts the server as a child.
  const server = spawn(line, {
    cwd,
    env: { ...env, PORT: port },
    shell: true,
    detached: true,
    stdio: "inherit",
  });
  const ended = once(server, "exit");
  try {
    await untilListening(origin, server);
    assert.equal(await ask(path), answer);
    if (!heavyPath) return;
    let [heavy, answered] = [undefined, 0];
    const job = ask(heavyPath).then((text) => (heavy = text), String);
    for (; (await Promise.race([job, sleep(20)])) === undefined; answered++)
      assert.equal(await ask(path), answer);
    assert.match(String(heavy), /^\d+$/);
    assert.ok(answered >= 10, `Only ${answered} look-ups were answered during the heavy job.`);
  } finally {
    if (server.exitCode === null) process.kill(-server.pid);
    await ended;
  }
}

/**
 * @param {ReturnType<typeof recipesIn>[number]} recipe
 * @param {Project} project
 */
export async function follow({ files, commands }, project) {
  for (const { name, code } of files) {
    mkdirSync(dirname(join(project.cwd, name)), { recursive: true });
    writeFileSync(join(project.cwd, name), code);
  }
  for (const { line, outcome } of commands) {
    const [, ...request] = /^(\/\S+) answers ("\w+")(?:, also while (\S+) runs)?$/.exec(outcome) ?? [];
    if (request.length > 0) await askServer(line, request, project);
    else {
      const said = shell(line, project);
      assert.ok(said.includes(outcome), `\`${line}\` should say "${outcome}", but said:\n${said}`);
    }
  }
}
