import { once } from "node:events";
import { basename } from "node:path";
import type { ExploreOptions, PlotOptions } from "@pintail/maps";
import { type Command, Option } from "commander";
import type { Table } from "../table/table.ts";
import { examples, type Invocation, list, number, numberOrText, numbers } from "./invocation.ts";
import { type InputFlags, labelOf, openBeside, SOURCE, withInput } from "./sources.ts";
import { addSteps } from "./steps.ts";

/** The options that both maps have, and that a flag of the same name gives as they are. */
const SHARED = [
  ...([
    "breaks",
    "classes",
    "palette",
    "color",
    "fill",
    "stroke",
    "strokeWidth",
    "radius",
    "maxRadius",
  ] as const),
  ...(["opacity", "label", "title", "caption", "scaleBar"] as const),
];

type Shared = Pick<ExploreOptions, (typeof SHARED)[number]>;

interface MapFlags extends InputFlags, Shared {
  legend: boolean;
  legendTitle?: string;
  legendFormat?: string;
  legendUnit?: string;
  over?: string[];
  under?: string[];
}

function paletteOf(text: string): ExploreOptions["palette"] {
  if (text.includes("=")) return Object.fromEntries(list(text).map((pair) => pair.split(/=(?=[^=]*$)/)));
  return text.includes(",") ? list(text) : text;
}

const repeated = (text: string, before: string[] = []): string[] => [...before, text];

function withStyle(command: Command): Command {
  return command
    .option("--breaks <how>", "pretty, equal, quantile, jenks, or numbers", (text) =>
      /^[a-z]+$/.test(text) ? text : numbers(text),
    )
    .option("--classes <n>", "about how many classes", number)
    .option(
      "--palette <name>",
      "a colour scheme, colours with commas between, or value=colour pairs",
      paletteOf,
    )
    .option("--color <colour>", "one colour for every shape")
    .option("--fill <colour>", "the colour inside polygons and points, or none")
    .option("--stroke <colour>", "the colour of lines and outlines")
    .option("--stroke-width <pixels or column>", "the width of lines and outlines", numberOrText)
    .option("--radius <pixels or column>", "the size of circles", numberOrText)
    .option("--max-radius <pixels>", "the radius for a column's greatest value", number)
    .option("--opacity <share>", "from 0 to 1", number)
    .option("--label <column>", "write this column on the map")
    .option("--legend-title <text>", "the column's name by default")
    .option("--legend-format <pattern>", "how numbers are written, such as .0%")
    .option("--legend-unit <unit>", "words to follow the numbers")
    .option("--no-legend", "leave the legend out")
    .option("--title <text>", "a heading")
    .option("--caption <text>", "small print, such as the data's source")
    .addOption(new Option("--scale-bar [units]", "draw a scale bar").choices(["metric", "imperial"]))
    .option("--over <source>", "draw this on top; may be repeated", repeated)
    .option("--under <source>", "draw this underneath; may be repeated", repeated)
    .optionsGroup("Output:");
}

const nameOf = (source: string): string => basename(labelOf(source).replace(/\?.*/, ""));

async function styleOf(
  invocation: Invocation,
  table: Table,
  flags: MapFlags,
  isNamed: boolean,
): Promise<Shared & Pick<ExploreOptions, "legend" | "layers" | "bbox" | "signal">> {
  const { legendTitle: title, legendFormat: format, legendUnit: unit, over = [], under = [] } = flags;
  const layers = [];
  for (const [i, source] of [...under, ...over].entries())
    layers.push({
      table: await openBeside(invocation, source, table),
      below: i < under.length,
      name: isNamed ? nameOf(source) : undefined,
    });
  const shared: Shared = Object.fromEntries(SHARED.map((name) => [name, flags[name]]));
  return {
    ...shared,
    legend: flags.legend && { title, format, unit },
    layers,
    bbox: flags.bbox as ExploreOptions["bbox"],
    signal: invocation.signal,
  };
}

function addPlot(program: Command, invocation: Invocation): void {
  const command = withInput(program.command("plot"))
    .description("draw a map")
    .argument("<file>", SOURCE)
    .argument("[picture]", "an .svg or .png path; SVG goes to standard output without it");
  const tableOf = addSteps(command, invocation);
  withStyle(
    command
      .optionsGroup("Style:")
      .option("--column <a,b>", "colour by this column; several give a map each", list),
  )
    .option("--projection <name>", "such as equal-earth, albers-usa or globe, or a CRS")
    .option("--graticule", "draw meridians and parallels")
    .option("--width <pixels>", "900 by default", number)
    .option("--pixel-ratio <n>", "up to 4, for a sharper PNG", number)
    .option("--overwrite", "replace an existing file")
    .addHelpText(
      "after",
      examples(
        "pintail plot countries.gpkg map.png --column pop --breaks jenks",
        "pintail plot counties.shp map.png --join rates.csv --on GEOID=fips --column rate --over states.shp",
      ),
    )
    .action(
      async (
        input: string,
        picture: string | undefined,
        flags: MapFlags & Omit<PlotOptions, keyof MapFlags>,
      ) => {
        const { column, projection, graticule, width, pixelRatio, overwrite = false } = flags;
        const [table, path] = [await tableOf(input, flags), picture === "-" ? undefined : picture];
        const style = await styleOf(invocation, table, flags, false);
        const svg = await table.plot(path, {
          ...style,
          column,
          projection,
          graticule,
          width,
          pixelRatio,
          overwrite,
        });
        invocation.print(path === undefined ? svg.trimEnd() : `Wrote ${path}`);
      },
    );
}

function addExplore(program: Command, invocation: Invocation): void {
  const command = withInput(program.command("explore"))
    .description("browse a file on an interactive map, until Ctrl-C")
    .argument("<file>", SOURCE);
  const tableOf = addSteps(command, invocation);
  withStyle(command.optionsGroup("Style:").option("--column <name>", "colour by this column"))
    .option("--basemap <url>", "a MapLibre style to draw behind it")
    .option("--port <n>", "any free one by default", number)
    .option("--no-open", "do not open a browser")
    .option("--file <page.html>", "write one self-contained page instead")
    .addHelpText(
      "after",
      examples("pintail explore trips.parquet --column fare", "pintail explore parks.kml --file parks.html"),
    )
    .action(async (input: string, flags: MapFlags & Omit<ExploreOptions, keyof MapFlags>) => {
      const { column, basemap, port, file } = flags;
      const table = await tableOf(input, flags);
      const style = await styleOf(invocation, table, flags, true);
      const { url } = await table.explore({
        ...style,
        column,
        name: style.layers?.length ? nameOf(input) : undefined,
        basemap,
        port,
        file,
        open: flags.open ? undefined : false,
      });
      invocation.print(file ? `Wrote ${file}` : `Serving ${url} until Ctrl-C`);
      if (!file) await once(invocation.signal, "abort");
    });
}

export function addMapCommands(program: Command, invocation: Invocation): void {
  addPlot(program, invocation);
  addExplore(program, invocation);
}
