import { createReadStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { PLAN, results } from "@pintail/core";
import { layerNames } from "@pintail/io";
import { type Command, Option } from "commander";
import { FORMATS } from "../files/formats.ts";
import type { WriteOptions } from "../files/options.ts";
import { SESSION } from "../table/session.ts";
import { type InputFlags, type Invocation, list, number, numbers, printable } from "./invocation.ts";

export function withInput(command: Command): Command {
  return command
    .option("--layer <name>", "the layer or sheet to read")
    .option("--bbox <xmin,ymin,xmax,ymax>", "keep the rows that meet this box, in the input's CRS", numbers)
    .option("--input-crs <crs>", "the CRS that the input is in, if it does not say")
    .option("--input-format <name>", "the input's format, if its name does not say")
    .option("--encoding <name>", "the input's text encoding");
}

export const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;

async function info(
  invocation: Invocation,
  input: string,
  flags: InputFlags & { json?: boolean; rows: number },
): Promise<void> {
  const { db, signal } = invocation;
  const path = await invocation.pathOf(input);
  const isPlain = flags.layer !== undefined || flags.inputFormat !== undefined;
  const names = isPlain
    ? [flags.layer]
    : await layerNames(path, { engine: db[SESSION].engine, formats: FORMATS, signal });
  const layers: object[] = [];
  for (const layer of names ?? [undefined]) {
    const table = await invocation.read(path, { ...flags, layer });
    if (flags.json) {
      const [rows, crs, bbox, geometryTypes, columns] = await Promise.all([
        table.count({ signal }),
        table.crs(),
        table.bbox({ signal }),
        table.listGeometryTypes({ signal }),
        table.schema(),
      ]);
      layers.push({
        name: layer ?? null,
        rows,
        crs,
        bbox,
        geometryTypes,
        columns,
        head: await table.head(flags.rows).toArray({ geometry: "wkt", signal }),
      });
      continue;
    }
    const columns = (await table.schema({ signal })).map(({ name, type }) => `${name} ${type}`).join(", ");
    const heading = layer === undefined ? "" : `Layer: ${printable(layer)}\n`;
    invocation.print(
      `${heading}Columns: ${printable(columns)}\n${await results.preview(table[PLAN], flags.rows, { signal })}\n`,
    );
  }
  const plain = (_: string, value: unknown): unknown =>
    typeof value === "bigint"
      ? String(value)
      : value instanceof Uint8Array
        ? Buffer.from(value).toString("base64")
        : value;
  if (flags.json) invocation.print(JSON.stringify({ path: input, layers }, plain, 2));
}

interface ConvertFlags extends InputFlags, Pick<WriteOptions, "sort" | "overwrite" | "format"> {
  crs?: string;
  select?: string[];
  makeValid?: boolean;
}

async function convert(
  invocation: Invocation,
  input: string,
  output: string,
  flags: ConvertFlags,
): Promise<void> {
  const { crs, select, makeValid, sort, overwrite, format } = flags;
  let table = await invocation.read(input, flags);
  if (select) table = table.select(...select);
  if (makeValid) table = table.makeValid();
  if (crs) table = table.transform(crs);
  const path = output === "-" ? invocation.folder.place("standard output.geojson") : output;
  // GeoJSON is WGS 84 unless it is told to keep another CRS.
  const isGeoJSON = /json/.test(format ?? FORMATS.ofPath("writer", path)?.name ?? "");
  const options = {
    overwrite,
    format,
    signal: invocation.signal,
    ...(sort && { sort }),
    ...(crs && isGeoJSON && { crs: "keep" as const }),
  };
  const { rows } = await table.write(path, options);
  invocation.clearBar();
  if (output === "-")
    await pipeline(createReadStream(path), process.stdout, { end: false, signal: invocation.signal });
  else invocation.print(`Wrote ${rows.toLocaleString("en")} ${rows === 1 ? "row" : "rows"} to ${output}`);
}

export function addFileCommands(program: Command, invocation: Invocation): void {
  withInput(program.command("info").argument("<file>", "a path or URL, or - for standard input"))
    .description("show a file's layers, columns, CRS, extent and first rows")
    .option("--json", "print JSON")
    .option("--rows <n>", "how many rows to show", number, 5)
    .addHelpText(
      "after",
      examples("pintail info roads.gpkg", "pintail info s3://bucket/fires.parquet --json"),
    )
    .action((input, flags) => info(invocation, input, flags));

  withInput(
    program
      .command("convert")
      .argument("<in>", "a path, glob or URL, or - for standard input")
      .argument("<out>", "a path, or - for GeoJSON on standard output"),
  )
    .description("write a file in another format")
    .option("--crs <crs>", "transform to this CRS")
    .option("--select <a,b>", "keep these columns, and the geometry", list)
    .option("--make-valid", "repair invalid shapes")
    .addOption(
      new Option("--sort <order>", "put neighbours together, in Parquet or FlatGeobuf").choices(["hilbert"]),
    )
    .option("--format <name>", "the output's format, if its name does not say")
    .option("--overwrite", "replace an existing file")
    .addHelpText(
      "after",
      examples(
        "pintail convert counties.shp.zip counties.parquet --make-valid --sort hilbert",
        "pintail convert fires.csv - --bbox -10,35,5,45 | jq .",
      ),
    )
    .action((input, output, flags) => convert(invocation, input, output, flags));
}
