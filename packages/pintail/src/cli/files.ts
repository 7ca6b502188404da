import { createReadStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { invalidArgument } from "@pintail/base";
import { PLAN, results } from "@pintail/core";
import { isPostgresUrl } from "@pintail/duckdb";
import { layerNames } from "@pintail/io";
import { type Command, Option } from "commander";
import { FORMATS } from "../files/formats.ts";
import type { WriteOptions } from "../files/options.ts";
import { SESSION } from "../table/session.ts";
import type { Table } from "../table/table.ts";
import { examples, type Invocation, list, number, printable, stated } from "./invocation.ts";
import {
  type InputFlags,
  labelOf,
  open,
  SOURCE,
  splitLayer,
  tableNameOf,
  tableNamesIn,
  withInput,
} from "./sources.ts";
import { addSteps } from "./steps.ts";

async function layersIn(
  invocation: Invocation,
  path: string,
  { layer, inputFormat, header }: InputFlags,
): Promise<readonly (string | undefined)[]> {
  const { db, signal } = invocation;
  if (layer !== undefined || inputFormat !== undefined || header !== undefined) return [layer];
  if (isPostgresUrl(path)) return tableNamesIn(invocation.server(path));
  return (await layerNames(path, { engine: db[SESSION].engine, formats: FORMATS, signal })) ?? [undefined];
}

async function info(
  invocation: Invocation,
  input: string,
  flags: InputFlags & { json?: boolean; rows: number },
): Promise<void> {
  const [{ signal }, [source, own]] = [invocation, splitLayer(input)];
  const path = await invocation.pathOf(source);
  const layers: object[] = [];
  for (const layer of await layersIn(invocation, path, { layer: own, ...flags })) {
    const table = await open(invocation, path, { ...flags, layer });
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
  if (flags.json) invocation.print(JSON.stringify({ path: labelOf(input), layers }, plain, 2));
}

type WriteFlag =
  "sort" | "overwrite" | "append" | "format" | "precision" | "quantize" | "minZoom" | "maxZoom";

interface ConvertFlags extends InputFlags, Pick<WriteOptions, WriteFlag> {
  crs?: string;
  select?: string[];
  outputLayer?: string;
}

async function saveToServer(
  invocation: Invocation,
  table: Table,
  output: string,
  flags: ConvertFlags,
): Promise<void> {
  const [address, own] = splitLayer(output);
  const { outputLayer = own, overwrite, append } = flags;
  if (outputLayer === undefined) throw invalidArgument("The new table has no name.", "Give --output-layer.");
  const options = stated({ db: invocation.server(address), overwrite, append, signal: invocation.signal });
  await table.save(tableNameOf(outputLayer), options);
  invocation.print(`Wrote the table ${outputLayer} to ${labelOf(address)}`);
}

async function convert(
  invocation: Invocation,
  given: Table,
  output: string,
  flags: ConvertFlags,
): Promise<void> {
  const { crs, select, sort, overwrite, append, format, outputLayer, precision, quantize, minZoom, maxZoom } =
    flags;
  const narrowed = select ? given.select(...select) : given;
  const table = crs ? narrowed.transform(crs) : narrowed;
  if (isPostgresUrl(output)) return saveToServer(invocation, table, output, flags);
  const path = output === "-" ? invocation.folder.place("standard output.geojson") : output;
  // GeoJSON is WGS 84 unless it is told to keep another CRS.
  const isGeoJSON = /json/.test(format ?? FORMATS.ofPath("writer", path)?.name ?? "");
  const options = stated({
    ...{ overwrite, append, format, sort, precision, quantize, minZoom, maxZoom },
    layer: outputLayer,
    signal: invocation.signal,
    ...(crs && isGeoJSON && { crs: "keep" as const }),
  });
  const { rows } = await table.write(path, options);
  invocation.clearBar();
  if (output === "-")
    await pipeline(createReadStream(path), process.stdout, { end: false, signal: invocation.signal });
  else invocation.print(`Wrote ${rows.toLocaleString("en")} ${rows === 1 ? "row" : "rows"} to ${output}`);
}

export function addFileCommands(program: Command, invocation: Invocation): void {
  withInput(program.command("info").argument("<file>", SOURCE))
    .description("show a file's layers, columns, CRS, extent and first rows")
    .optionsGroup("Output:")
    .option("--json", "print JSON")
    .option("--rows <n>", "how many rows to show", number, 5)
    .addHelpText(
      "after",
      examples("pintail info roads.gpkg", "pintail info s3://bucket/fires.parquet --json"),
    )
    .action((input, flags) => info(invocation, input, flags));

  const command = withInput(program.command("convert"))
    .description("write a file in another format, changed on the way if you like")
    .argument("<in>", SOURCE)
    .argument("<out>", "a path or postgres:// address, or - for GeoJSON on standard output")
    .option("--make-valid", "repair invalid shapes, before any step");
  const tableOf = addSteps(command, invocation);
  command
    .optionsGroup("Output:")
    .option("--crs <crs>", "transform to this CRS")
    .option("--select <a,b>", "keep these columns, and the geometry", list)
    .addOption(
      new Option("--sort <order>", "put neighbours together, in Parquet or FlatGeobuf").choices(["hilbert"]),
    )
    .option("--format <name>", "the output's format, if its name does not say")
    .option("--output-layer <name>", "the name of the layer or PostGIS table")
    .option("--precision <n>", "GeoJSON: how many decimals to keep", number)
    .option("--quantize <n>", "TopoJSON: round to a grid of so many steps, such as 1e5", number)
    .option("--min-zoom <n>", "PMTiles and MBTiles: the first zoom", number)
    .option("--max-zoom <n>", "PMTiles and MBTiles: the last zoom", number)
    .option("--overwrite", "replace an existing file or table")
    .option("--append", "add to a GeoPackage or a PostGIS table")
    .addHelpText(
      "after",
      examples(
        "pintail convert counties.shp.zip counties.parquet --make-valid --sort hilbert",
        "pintail convert counties.shp states.topojson --dissolve state --simplify 1km --quantize 1e5",
        'pintail convert roads.gpkg near.pmtiles --where "lanes > 2" --buffer 50m --clip city.geojson',
        "pintail convert fires.csv - --bbox -10,35,5,45 | jq .",
      ),
    )
    .action(async (input, output, flags) => convert(invocation, await tableOf(input, flags), output, flags));
}
