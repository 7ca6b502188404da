#!/usr/bin/env node
import { createRequire } from "node:module";
import { messageOf, PintailError, show } from "@pintail/base";
import { Command, CommanderError } from "commander";
import { addFileCommands } from "./cli/files.ts";
import { examples, Invocation } from "./cli/invocation.ts";
import { addLakeCommands } from "./cli/lake.ts";
import { addMapCommands } from "./cli/maps.ts";
import { failureText } from "./cli/wording.ts";
import { connect } from "./database.ts";
import { SESSION } from "./table/session.ts";

const EXTENSIONS = ["spatial", "httpfs", "ducklake", "aws", "postgres_scanner"];
const [FAILED, MISUSED, INTERRUPTED] = [1, 2, 130];

const invocation = new Invocation();
const program = new Command("pintail")
  .description("Look at, convert and map spatial files.")
  .version(createRequire(import.meta.url)("../package.json").version)
  .exitOverride()
  .configureOutput({ outputError: (text) => invocation.warn(text.replace(/^error: /, "").trim()) })
  .addHelpText(
    "after",
    examples(
      "pintail info roads.gpkg",
      "pintail convert roads.gpkg roads.parquet --crs 3035",
      "pintail explore roads.parquet",
    ),
  );

addFileCommands(program, invocation);
addMapCommands(program, invocation);
addLakeCommands(program, invocation);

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
      await db[SESSION].engine.install(name);
      invocation.print(`${name} is ready`);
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
  else if (invocation.signal.aborted) process.exitCode = INTERRUPTED;
  else {
    const message = error instanceof PintailError ? failureText(error, process.argv) : messageOf(error);
    const { inputCopy } = invocation;
    invocation.warn(inputCopy ? message.replaceAll(show(inputCopy), "Standard input") : message);
    process.exitCode = FAILED;
  }
} finally {
  await invocation.close();
}
