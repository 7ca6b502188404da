#!/usr/bin/env node
import { createRequire } from "node:module";
import { messageOf, PintailError } from "@pintail/core";
import { Command, CommanderError } from "commander";
import { addFileCommands, examples } from "./cli/files.ts";
import { addLakeCommands } from "./cli/lake.ts";
import { addMapCommands } from "./cli/maps.ts";
import { Session } from "./cli/session.ts";
import { connect } from "./database.ts";
import { ENGINE } from "./engines.ts";

const EXTENSIONS = ["spatial", "httpfs", "ducklake", "aws"];
const [FAILED, MISUSED, INTERRUPTED] = [1, 2, 130];

const session = new Session();
const program = new Command("pintail")
  .description("Look at, convert and map spatial files.")
  .version(createRequire(import.meta.url)("../package.json").version)
  .exitOverride()
  .configureOutput({ outputError: (text) => session.warn(text.replace(/^error: /, "").trim()) })
  .addHelpText(
    "after",
    examples(
      "pintail info roads.gpkg",
      "pintail convert roads.gpkg roads.parquet --crs 3035",
      "pintail explore roads.parquet",
    ),
  );

addFileCommands(program, session);
addMapCommands(program, session);
addLakeCommands(program, session);

program
  .command("setup")
  .description("fetch DuckDB's extensions now, as for a container image")
  .argument("[extensions...]", "which ones", EXTENSIONS)
  .option("--extension-directory <folder>", "where to put them")
  .addHelpText("after", examples("pintail setup", "pintail setup spatial --extension-directory /opt/duckdb"))
  .action(async (names: string[], options: { extensionDirectory?: string }) => {
    await using db = connect(options);
    for (const name of names) {
      if (!EXTENSIONS.includes(name))
        program.error(`there is no extension "${name}"; choose from ${EXTENSIONS.join(", ")}`);
      await db[ENGINE].load(name);
      session.print(`${name} is ready`);
    }
  });

// A reader such as `head` may stop listening, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
  process.exit(error.code === "EPIPE" ? 0 : FAILED),
);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : MISUSED;
  else if (session.signal.aborted) process.exitCode = INTERRUPTED;
  else {
    // The library's hints name its options, which are flags here.
    const hint =
      error instanceof PintailError &&
      error.hint
        .replace("{ overwrite: true }", "--overwrite")
        .replace("the crs option", "--input-crs")
        .replace(/the (layer|encoding) option/, "--$1");
    session.warn(error instanceof PintailError ? `${error.problem} ${hint}` : messageOf(error));
    process.exitCode = FAILED;
  }
} finally {
  session.clearBar();
  await session.db.close();
}
