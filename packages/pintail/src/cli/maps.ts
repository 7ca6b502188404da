import { once } from "node:events";
import type { ExploreOptions, PlotOptions } from "@pintail/maps";
import type { Command } from "commander";
import { examples, withInput } from "./files.ts";
import { type InputFlags, type Invocation, list, number, numbers } from "./invocation.ts";

function withColours(command: Command): Command {
  return withInput(command.argument("<file>", "a path, glob or URL, or - for standard input"))
    .option("--breaks <how>", "pretty, equal, quantile, jenks, or numbers", (text) =>
      /^[a-z]+$/.test(text) ? text : numbers(text),
    )
    .option("--classes <n>", "about how many classes", number)
    .option("--palette <name>", "a colour scheme, or colours with commas between", (text) =>
      text.includes(",") ? list(text) : text,
    );
}

export function addMapCommands(program: Command, invocation: Invocation): void {
  const { signal } = invocation;
  withColours(program.command("plot"))
    .description("draw a map")
    .argument("[picture]", "an .svg or .png path; SVG goes to standard output without it")
    .option("--column <a,b>", "colour by this column; several give a map each", list)
    .option("--projection <name>", "such as equal-earth, mercator or globe, or a CRS")
    .option("--graticule", "draw meridians and parallels")
    .option("--title <text>", "a heading")
    .option("--width <pixels>", "900 by default", number)
    .option("--overwrite", "replace an existing file")
    .addHelpText("after", examples("pintail plot countries.gpkg map.png --column pop --breaks jenks"))
    .action(async (input: string, picture: string | undefined, flags: InputFlags & PlotOptions) => {
      const {
        column,
        breaks,
        classes,
        palette,
        projection,
        graticule,
        title,
        width,
        overwrite = false,
      } = flags;
      const path = picture === "-" ? undefined : picture;
      const svg = await (await invocation.read(input, flags)).plot(path, {
        column,
        breaks,
        classes,
        palette,
        projection,
        graticule,
        title,
        width,
        overwrite,
        signal,
      });
      invocation.print(path === undefined ? svg.trimEnd() : `Wrote ${path}`);
    });

  withColours(program.command("explore"))
    .description("browse a file on an interactive map, until Ctrl-C")
    .option("--column <name>", "colour by this column")
    .option("--basemap <url>", "a MapLibre style to draw behind it")
    .option("--port <n>", "any free one by default", number)
    .option("--no-open", "do not open a browser")
    .option("--file <page.html>", "write one self-contained page instead")
    .addHelpText(
      "after",
      examples("pintail explore trips.parquet --column fare", "pintail explore parks.kml --file parks.html"),
    )
    .action(async (input: string, flags: InputFlags & ExploreOptions) => {
      const { column, breaks, classes, palette, basemap, port, file } = flags;
      const table = await invocation.read(input, flags);
      const { url } = await table.explore({
        column,
        breaks,
        classes,
        palette,
        basemap,
        port,
        file,
        open: flags.open ? undefined : false,
        signal,
      });
      invocation.print(file ? `Wrote ${file}` : `Serving ${url} until Ctrl-C`);
      if (!file) await once(signal, "abort");
    });
}
