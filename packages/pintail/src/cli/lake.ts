import { basename } from "node:path";
import type { Report } from "@pintail/lake";
import type { Command } from "commander";
import { connect, type Database } from "../database.ts";
import { openBoard } from "../sharing/board.ts";
import { openLake } from "../sharing/lake.ts";
import type { Table } from "../table/table.ts";
import { examples, type Invocation, printable } from "./invocation.ts";

interface Flags {
  dataPath?: string;
  board?: string;
  json?: boolean;
  crs?: string;
  message?: string;
  retention?: string;
}

function withLake(command: Command): Command {
  return command
    .argument("<catalog>", "the lake's catalogue file")
    .option("--data-path <folder>", "a folder or s3:// address for its data")
    .option("--board <folder>", "a board of pins")
    .option("--json", "print JSON");
}

function report(invocation: Invocation, result: Report, { json }: Flags): void {
  const lines = result.checks.map(({ ok, name, check, message }) =>
    printable(`${ok ? "pass" : "FAIL"}  ${name ?? "lake"}, ${check}: ${message}`),
  );
  invocation.print(
    json
      ? JSON.stringify(result, null, 2)
      : [...lines, result.ok ? "All checks passed." : "Some checks failed."].join("\n"),
  );
  if (!result.ok) process.exitCode = 1;
}

/** `name=path` names a table; otherwise the file does. */
function tablesIn(db: Database, sources: readonly string[], command: Command): Record<string, Table> {
  const named = sources.map((source) => {
    const [, name, path] = /^([^=/\\]+)=(.+)$/.exec(source) ?? [
      source,
      basename(source).replace(/\..*/, ""),
      source,
    ];
    return [name, db.read(path as string)] as const;
  });
  if (new Set(named.map(([name]) => name)).size < named.length)
    command.error("two sources have one name; give each as name=path");
  return Object.fromEntries(named);
}

export function addLakeCommands(program: Command, invocation: Invocation): void {
  const { signal } = invocation;
  const group = program.command("lake").description("refresh or check a DuckLake");
  const boardOf = ({ board }: Flags): ReturnType<typeof openBoard> | undefined =>
    board === undefined ? undefined : openBoard(board);

  withLake(group.command("refresh"))
    .description("replace tables in one version, and pin them")
    .argument("<sources...>", "one .duckdb file, or files, each as path or name=path")
    .option("--crs <crs>", "the CRS of geometry that has none")
    .option("--message <text>", "why, kept with the version")
    .option("--retention <age>", 'how far back to keep versions, such as "90 days"')
    .addHelpText(
      "after",
      examples(
        "pintail lake refresh atlas.ducklake work.duckdb --board s3://team/pins",
        "pintail lake refresh atlas.ducklake roads.gpkg towns=2026.csv",
      ),
    )
    .action(async (catalog: string, sources: string[], flags: Flags, command: Command) => {
      await using lake = openLake(catalog, { dataPath: flags.dataPath });
      const path =
        sources.length === 1 && /\.(duckdb|ddb|db)$/i.test(sources[0] as string) ? sources[0] : undefined;
      await using db = connect({ path, readOnly: true });
      const { crs, message, retention } = flags;
      if (retention !== undefined) await lake.setRetention(retention);
      const result = await lake.refresh(path ? db : tablesIn(lake, sources, command), {
        board: boardOf(flags),
        crs,
        message,
        signal,
      });
      for (const { name, invalid } of result.tables)
        if (invalid > 0) invocation.warn(`warning: ${name} has ${invalid} invalid shapes`);
      report(invocation, result, flags);
    });

  withLake(group.command("validate"))
    .description("check that tables open, match their pins, and have comments and CRSs")
    .addHelpText("after", examples("pintail lake validate atlas.ducklake --board s3://team/pins"))
    .action(async (catalog: string, flags: Flags) => {
      await using lake = openLake(catalog, { dataPath: flags.dataPath, readOnly: true });
      report(invocation, await lake.validate({ board: boardOf(flags), signal }), flags);
    });
}
