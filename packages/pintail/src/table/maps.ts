import { writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { asVerb, invalidArgument, isPlainObject, show } from "@pintail/base";
import { type Plan, resultOptions, withTable } from "@pintail/core";
import { checkPlace, writeWhole } from "@pintail/io";
import { exploreChecks, loadExplore, loadPlot, plotChecks } from "@pintail/maps";
import { isRemote } from "@pintail/net";

export interface Explorer extends AsyncDisposable {
  /** Where the map is served, or the page's `file:` URL. */
  readonly url: string;
  /** Stops the server, which until then keeps the process alive. */
  close(): Promise<void>;
}

function checkPicture(given: unknown): string {
  const { path } = checkPlace(given);
  if (/\.(svg|png)$/i.test(path) && !isRemote(path)) return path;
  throw invalidArgument(
    `${show(given)} is not a picture's path.`,
    "Give a local path that ends in .svg or .png.",
    given,
  );
}

export async function plot(plan: Plan, first: unknown, second: unknown): Promise<string> {
  const [target, given] = isPlainObject(first) ? [undefined, first] : [first, second];
  const path = target === undefined ? undefined : asVerb("plot", () => checkPicture(target));
  const { signal, ...options } = resultOptions("plot", given, plotChecks);
  const { drawSvg, toPng } = await loadPlot();
  return withTable(plan, "plot", { signal }, async (table, binder) => {
    const svg = await drawSvg(table, binder, options);
    const how = { overwrite: options.overwrite ?? true, signal };
    if (path)
      await writeWhole(path, how, async (staged) =>
        writeFile(
          staged,
          /\.png$/i.test(path) ? await toPng(svg, options.pixelRatio ?? 1, binder.warnings) : svg,
        ),
      );
    return svg;
  });
}

export async function explore(plan: Plan, given: unknown): Promise<Explorer> {
  const { signal, ...options } = resultOptions("explore", given, exploreChecks);
  const { file, open = file === undefined && process.stdout.isTTY } = options;
  const { openInBrowser, serve, standalonePage } = await loadExplore();
  const { url, close } = await withTable(plan, "explore", { signal }, async (table, binder) => {
    if (file === undefined) return serve(table, binder, options);
    const page = await standalonePage(table, binder, options);
    await writeWhole(resolve(file), { overwrite: true, signal }, (staged) => writeFile(staged, page));
    return { url: pathToFileURL(file).href, close: async (): Promise<void> => {} };
  });
  signal?.addEventListener("abort", close, { once: true });
  if (open) openInBrowser(url);
  return { url, close, [Symbol.asyncDispose]: close };
}
