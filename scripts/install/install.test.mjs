// Installs Pintail as its users do, then follows the README, the tutorial and the deploy recipes word for word.
import assert from "node:assert/strict";
import {
  chmodSync,
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { ROOT, run } from "../commands.mjs";
import { DENO, npmTool } from "../npm-tools.mjs";
import { picturesIn, WORKED_PAGES, withResults } from "../worked-pages.mjs";
import { emptyProject, gitUrl, manifest, scratch, shell, tarball } from "./projects.mjs";
import { follow, recipesIn } from "./recipes.mjs";

const SIZE_LIMIT_MB = 130;
const NOBODY = 65534;
const RUNTIMES = {
  "node@20.20.2": [],
  "node@22.23.3": [],
  "node@24.21.0": [],
  "bun@1.5.0": ["--no-install"],
  [DENO]: ["run", "--allow-all", "--cached-only"],
};

const packed = tarball();

/** Writes `tour.mjs`, which uses every library that the package ships or loads. */
function addTour({ cwd }) {
  cpSync(join(ROOT, "scripts/install/tour.cjs"), join(cwd, "tour.cjs"));
  const code =
    'import * as pintail from "pintail"; import tour from "./tour.cjs"; tour(pintail).then(console.log);';
  writeFileSync(join(cwd, "tour.mjs"), code);
}

const expectTour = (line, project) => assert.match(shell(line, project), /The tour is done/);

function expectPage(page, project, runtime) {
  const text = readFileSync(join(ROOT, page), "utf8");
  assert.equal(
    withResults(text, project, runtime),
    text,
    `${page} shows other results. Run npm run tutorial.`,
  );
  for (const name of picturesIn(text)) assert.ok(existsSync(join(project.cwd, name)), name);
}

test("the tarball is a sound package", () => {
  run("npm", ["exec", "--no", "--", "publint", "run", packed, "--strict"]);
});

describe("from a git URL, in an empty folder", () => {
  const project = emptyProject("git");
  const commandsOf = (page) => recipesIn(page).flatMap(({ commands }) => commands.map(({ line }) => line));

  for (const page of WORKED_PAGES)
    test(`${page} does what it says`, () => {
      for (const line of commandsOf(page))
        shell(line.replace("git+file:///path/to/pintail", gitUrl), project);
      expectPage(page, project);
    });

  for (const [pinned, words] of Object.entries(RUNTIMES))
    test(`${pinned} runs the README's example and the tour`, () => {
      const runtime = [npmTool(pinned), ...words];
      expectPage("README.md", project, runtime);
      addTour(project);
      expectTour(`${runtime.map((word) => `'${word}'`).join(" ")} tour.mjs`, project);
    });

  test("the README's example compiles under strict, with the package's own types checked", () => {
    const tools = ["typescript", "@types/node"].map((tool) => `${tool}@${manifest.devDependencies[tool]}`);
    run("npm", ["install", "--save-dev", ...tools], project);
    writeFileSync(join(project.cwd, "example.mts"), recipesIn("README.md")[0].files[0].code);
    shell("npx --no -- tsc --strict --noEmit --module nodenext --target es2022 example.mts", project);
  });
});

describe("from the tarball", () => {
  const project = emptyProject("tarball");
  const at = (name) => join(project.cwd, name);

  test(`the install is under ${SIZE_LIMIT_MB} MB`, (t) => {
    writeFileSync(at("package.json"), JSON.stringify({ private: true, type: "module" }));
    run("npm", ["install", packed], project);
    const sizes = readdirSync(at("node_modules"), { recursive: true }).map(
      (path) => lstatSync(at(join("node_modules", path))).size,
    );
    const megabytes = sizes.reduce((sum, size) => sum + size) / 1e6;
    t.diagnostic(`${megabytes.toFixed(1)} MB`);
    assert.ok(megabytes < SIZE_LIMIT_MB);
  });

  test("it needs nothing else for the tour, or for the command line", () => {
    addTour(project);
    expectTour("node tour.mjs", project);
    const pintail = (line) => shell(`npx --no -- pintail ${line}`, project);
    writeFileSync(at("places.csv"), "name,lon,lat\nParis,2.35,48.86\n");
    pintail("convert places.csv places.parquet");
    pintail("plot places.parquet places.png");
    pintail("explore places.parquet --file places.html");
    assert.match(pintail("info places.parquet"), /Paris/);
  });

  test("a cluster says what it needs", () => {
    const ask = 'connectSedona("sc://127.0.0.1:1").tables().catch((error) => console.log(error.message))';
    writeFileSync(at("ask.js"), `import { connectSedona } from "pintail"; ${ask}`);
    assert.match(shell("node ask.js", project), /npm install @grpc\/grpc-js/);
  });

  for (const recipe of recipesIn("docs/deploy.md"))
    if (recipe.files.length + recipe.commands.length > 0)
      test(`the recipe "${recipe.title}" works`, () => follow(recipe, project));

  for (const [format, bundle] of Object.entries({ esm: "out/tour.mjs", cjs: "out/tour.cjs" }))
    test(`the tour survives esbuild to ${format}, without a warning`, () => {
      const flags = `--bundle --minify --platform=node --format=${format} --log-level=warning`;
      assert.equal(shell(`npx --no -- esbuild tour.mjs ${flags} --outfile=${bundle}`, project).trim(), "");
      expectTour(`node ${bundle}`, project);
    });

  test("the tour runs in Jest", () => {
    const code = 'test("tour", () => require("./tour.cjs")(require("pintail")), 300000);';
    writeFileSync(at("tour.test.cjs"), code);
    assert.match(shell("npx --no -- jest tour.test.cjs", project), /1 passed/);
  });

  test("the tour runs with no home and no downloads, for a user who can write only to TMPDIR", (t) => {
    const temporary = join(scratch, "temporary");
    mkdirSync(temporary);
    chmodSync(temporary, 0o777);
    chmodSync(scratch, 0o755);
    // Root could write anywhere, and anyone else can write to their own files.
    const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
    run("chmod", ["-R", "a-w", project.cwd]);
    t.after(() => run("chmod", ["-R", "u+w", project.cwd]));
    cpSync(process.execPath, join(scratch, "node"));
    const env = {
      PATH: project.env.PATH,
      HOME: "/nonexistent",
      TMPDIR: temporary,
      PINTAIL_EXTENSION_DIRECTORY: "duckdb",
      PINTAIL_EXTENSION_SOURCES: "none",
    };
    expectTour("! touch written && ../node tour.mjs", { ...project, ...user, env });
  });
});
