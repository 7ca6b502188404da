// Installs Pintail as its users do, with plain npm, and tries the README's first example on each install.
//
//   node scripts/test-install.mjs [another-readme.md]
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { main, ROOT, run } from "./commands.mjs";

const EXIT_LIMIT_MS = 60_000;
const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const scratch = mkdtempSync(join(tmpdir(), "pintail-install-"));

/** @param {string} readme */
function firstExample(readme) {
  const example = /^```ts\r?\n(.*?)^```/ms.exec(readFileSync(readme, "utf8"))?.[1];
  if (!example?.includes('from "pintail"')) {
    throw new Error(`The first \`\`\`ts block of ${readme} must import from "pintail".`);
  }
  return example;
}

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
      !/^(npm_(package_|lifecycle_|config_local_prefix)|GIT_(DIR|WORK_TREE|INDEX_FILE)|NODE_PATH)/.test(name),
  );
  return {
    PINTAIL_EXTENSION_SOURCES: "pip",
    ...Object.fromEntries(inherited),
    PATH: [traps, ...folders].join(delimiter),
    npm_config_audit: "false",
    npm_config_fund: "false",
    npm_config_prefer_offline: "true",
  };
}

const env = usersEnvironment();

/** A git repository of the files as they are now, so that changes not yet committed are tested too. */
function snapshot() {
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

function pack() {
  run("npm", ["pack", "--loglevel=warn", "--pack-destination", scratch], { env });
  return join(scratch, `${manifest.name}-${manifest.version}.tgz`);
}

/** @param {string} name @param {string} source @param {string} example */
function tryInstall(name, source, example) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ private: true, type: "module" }));
  console.log(`\n${name}: installing`);
  run("npm", ["install", source], { cwd, env });

  console.log(`${name}: running the example, which must exit by itself`);
  writeFileSync(join(cwd, "example.js"), example);
  run(process.execPath, ["example.js"], { cwd, env, timeout: EXIT_LIMIT_MS, killSignal: "SIGKILL" });

  console.log(`${name}: running the commands`);
  const pintail = (line) =>
    run("npm", ["exec", "--no", "--", "pintail", ...line.split(" ")], {
      cwd,
      env,
      stdio: ["ignore", "pipe", "inherit"],
    });
  writeFileSync(join(cwd, "places.csv"), "name,lon,lat\nParis,2.35,48.86\n");
  for (const line of [
    "convert places.csv places.parquet",
    "plot places.parquet places.png",
    "explore places.parquet --file places.html",
  ])
    pintail(line);
  if (!pintail("info places.parquet").includes("Paris"))
    throw new Error("`pintail info` does not show the row.");

  const ask =
    'import { connectSedona } from "pintail"; await connectSedona("sc://127.0.0.1:1").tables().catch((e) => console.log(e.message))';
  const said = run(process.execPath, ["--input-type=module", "--eval", ask], { cwd, env, stdio: "pipe" });
  if (!said.includes("npm install @grpc/grpc-js"))
    throw new Error(`Without gRPC, a cluster's error is: ${said}`);

  // Installed only now, so that they cannot supply something that the example needed to run.
  const tools = ["typescript", "@types/node"].map((tool) => `${tool}@${manifest.devDependencies[tool]}`);
  run("npm", ["install", "--save-dev", ...tools], { cwd, env });
  writeFileSync(join(cwd, "example.ts"), example);
  for (const skipLibCheck of ["true", "false"]) {
    console.log(`${name}: type-checking it under strict, with skipLibCheck ${skipLibCheck}`);
    const options = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022"];
    const tsc = "node_modules/typescript/bin/tsc";
    run(process.execPath, [tsc, ...options, "--skipLibCheck", skipLibCheck, "example.ts"], { cwd, env });
  }
}

await main(async () => {
  const example = firstExample(resolve(process.argv[2] ?? join(ROOT, "README.md")));
  const tarball = pack();
  run("npm", ["exec", "--no", "--", "publint", "run", tarball, "--strict"]);
  // A failure of one install is reported, and the other is still tried.
  await main(() => tryInstall("tarball", tarball, example));
  await main(() => tryInstall("git", snapshot(), example));
  if (!process.exitCode) console.log("\nBoth installs work.");
});
rmSync(scratch, { recursive: true, force: true });
