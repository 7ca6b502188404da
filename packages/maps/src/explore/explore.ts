import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { type Checked, invalidArgument, messageOf, PintailError, remembered } from "@pintail/base";
import { type Binder, type Frame, PlanBinder } from "@pintail/core";
import { engineOf, sessionOn } from "@pintail/duckdb";
import { WkbReader } from "@pintail/geometry";
import type { Position } from "geojson";
import { mesh } from "topojson-client";
import { type Legend, legendOf, legendOfEdges, shownValue } from "../classes.ts";
import type { exploreChecks } from "../options.ts";
import { MISSING, OTHER } from "../palettes.ts";
import { Tiles } from "./tiles.ts";

type Options = Partial<Checked<typeof exploreChecks>>;

const [MOST_ROWS, MOST_VERTICES] = [200_000, 3_000_000];
const require = createRequire(import.meta.url);

const ASSETS = {
  "maplibre.css": () => require.resolve("maplibre-gl/dist/maplibre-gl.css"),
  "maplibre.js": () => require.resolve("maplibre-gl/dist/maplibre-gl.js"),
  "page.css": () => new URL("./assets/page.css", import.meta.url),
  "page.js": () => new URL("./assets/page.js", import.meta.url),
};

/** Natural Earth's coasts and borders. The atlas's lines jump across the map at 180°, and are broken there. */
function worldOutline(): object {
  const lines = mesh(require("world-atlas/countries-110m.json")).coordinates.flatMap((line) =>
    line.reduce<Position[][]>((runs, position, i) => {
      if (!(Math.abs((position[0] as number) - (line[i - 1]?.[0] as number)) < 180)) runs.push([]);
      runs.at(-1)?.push(position.map((value) => Math.round(value * 100) / 100));
      return runs;
    }, []),
  );
  return { type: "MultiLineString", coordinates: lines.filter(({ length }) => length > 1) };
}

/** What the page needs, whether it is served or stands alone. */
class Viewer {
  readonly tiles: Tiles;
  private readonly options: Options;
  private readonly legends = new Map<number, Promise<Legend>>();

  constructor(tiles: Tiles, options: Options) {
    [this.tiles, this.options] = [tiles, options];
  }

  /** Breaks that are given as numbers belong to the column that they were given with. */
  legend(at: number): Promise<Legend> {
    const [name, { breaks, palette, classes, column }] = [this.tiles.names[at] as string, this.options];
    const style =
      name === column
        ? { breaks, palette, classes }
        : { breaks: Array.isArray(breaks) ? undefined : breaks, classes };
    return remembered(this.legends, at, () =>
      legendOf(this.tiles.frame, new PlanBinder(sessionOn(this.tiles.engine)), name, style),
    );
  }

  /** `asset` gives the tag for a file of the page, and `more` is added to its settings. */
  async html(
    asset: (name: keyof typeof ASSETS) => Promise<string> | string,
    more: object = {},
  ): Promise<string> {
    const { tiles, options } = this;
    const settings = {
      names: tiles.names,
      shown: tiles.shown.map(({ at }) => at),
      column: tiles.names.indexOf(options.column as string),
      rows: tiles.stored.rows,
      bounds: await tiles.bounds({}),
      basemap: options.basemap,
      outline: options.basemap ? undefined : worldOutline(),
      density: legendOfEdges(
        "Rows in each cell",
        [1, 3, 10, 30, 100, 300, 1000, 10_000, Infinity],
        undefined,
      ),
      colours: { missing: MISSING, other: OTHER },
      ...more,
    };
    return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>Pintail</title><link rel="icon" href="data:,">${await asset("maplibre.css")}${await asset("page.css")}</head>
<body><div id="map"></div>
<aside><label>Colour by <select id="column"></select></label><div id="legend"></div><p id="status"></p></aside>
<script type="application/json" id="settings">${JSON.stringify(settings).replaceAll("<", "\\u003c")}</script>
${await asset("maplibre.js")}${await asset("page.js")}</body></html>\n`;
  }
}

async function viewerOf(table: Frame, binder: Binder, options: Options): Promise<Viewer> {
  if (options.column !== undefined) shownValue(table, options.column);
  const viewer = new Viewer(await Tiles.of(table, binder), options);
  if (options.column !== undefined) await viewer.legend(viewer.tiles.names.indexOf(options.column));
  return viewer;
}

export async function standalonePage(table: Frame, binder: Binder, options: Options): Promise<string> {
  const viewer = await viewerOf(table, binder, options);
  const { tiles } = viewer;
  binder.defer(() => engineOf(binder).dropScratch(tiles.stored.from));
  if ((tiles.stored.rows ?? 0) > MOST_ROWS || (await tiles.vertices()) > MOST_VERTICES) {
    throw new PintailError(
      "LIMIT_EXCEEDED",
      `A page holds ${MOST_ROWS} rows and ${MOST_VERTICES} vertices at most.`,
      {
        hint: "Use simplify() or h3Bin() first, or leave the file option out.",
      },
    );
  }
  const [features, values]: [object[], unknown[][]] = [[], []];
  const style = { json: true, geometry: new WkbReader({ precision: 6 }) };
  for (const batch of await engineOf(binder).collect(tiles.allSql(), binder.options)) {
    const columns = new Map(batch.names.map((name, i) => [name, batch.values(i, style)]));
    for (let row = 0; row < batch.count; row++) {
      const shown = tiles.shown.map(({ at }) => [`v${at}`, columns.get(`v${at}`)?.[row] ?? undefined]);
      const geometry = columns.get("shape")?.[row] as { coordinates?: unknown[] } | null;
      if (geometry && geometry.coordinates?.length !== 0)
        features.push({
          type: "Feature",
          geometry,
          properties: { row: values.length, ...Object.fromEntries(shown) },
        });
      values.push(tiles.names.map((_, i) => columns.get(`c${i}`)?.[row]));
    }
  }
  const legends: Record<number, Legend> = {};
  for (const { at } of tiles.shown) legends[at] = await viewer.legend(at);
  const inline = async (name: keyof typeof ASSETS): Promise<string> => {
    const tag = name.endsWith("js") ? "script" : "style";
    const text = (await readFile(ASSETS[name](), "utf8")).replace(/\/\/# sourceMappingURL=\S+\s*$/, "");
    return `<${tag}>${text.replace(/<(?=\/script|!--)/gi, "\\x3c")}</${tag}>`;
  };
  return viewer.html(inline, { data: { type: "FeatureCollection", features }, values, legends });
}

const TYPES: Readonly<Record<string, string>> = { js: "text/javascript", css: "text/css" };

/** The type and body of what is at a path, or undefined. */
async function answerTo(
  url: URL,
  viewer: Viewer,
  page: string,
  signal: AbortSignal,
): Promise<[string, string | Uint8Array] | undefined> {
  const { tiles } = viewer;
  const [, kind, ...numbers] =
    /^\/(row|legend|tiles)\/(\d{1,15})(?:\/(\d{1,8})\/(\d{1,8}))?$/.exec(url.pathname) ?? [];
  const [first, x, y] = numbers.map(Number) as [number, number, number];
  const name = url.pathname.slice(1);
  const json = (value: unknown): [string, string] | undefined =>
    value === undefined ? undefined : ["application/json", JSON.stringify(value)];
  if (name === "") return ["text/html; charset=utf-8", page];
  if (Object.hasOwn(ASSETS, name))
    return [
      `${TYPES[name.split(".")[1] as string]}; charset=utf-8`,
      await readFile(ASSETS[name as keyof typeof ASSETS]()),
    ];
  if (kind === "row") return json(await tiles.row(first));
  if (kind === "legend")
    return json(tiles.shown.some(({ at }) => at === first) ? await viewer.legend(first) : undefined);
  if (kind !== "tiles" || !(first <= 24 && x < 2 ** first && y < 2 ** first)) return undefined;
  const column = tiles.shown.find(({ at }) => String(at) === url.searchParams.get("column"));
  return ["application/vnd.mapbox-vector-tile", await tiles.tile(first, x, y, column, { signal })];
}

export function openInBrowser(url: string): void {
  const [command, ...args] =
    process.platform === "darwin" ? ["open"] : process.platform === "win32" ? ["explorer"] : ["xdg-open"];
  // Without a browser, the caller still has the address.
  spawn(command as string, [...args, url], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}

export async function serve(
  table: Frame,
  binder: Binder,
  options: Options,
): Promise<{ url: string; close(): Promise<void> }> {
  const viewer = await viewerOf(table, binder, options);
  const page = await viewer.html((name) =>
    name.endsWith("js") ? `<script src="${name}"></script>` : `<link rel="stylesheet" href="${name}">`,
  );
  const elsewhere = options.basemap ? " https: http:" : "";
  const policy = `default-src 'none'; script-src 'self'; style-src 'self'; worker-src blob:; img-src data: blob:${elsewhere}; connect-src 'self'${elsewhere}; frame-ancestors 'none'`;
  const handle = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    const send = (status: number, type: string, body: string | Uint8Array): void => {
      const guards = {
        "content-security-policy": policy,
        "x-content-type-options": "nosniff",
        "cross-origin-resource-policy": "same-origin",
      };
      response.writeHead(status, { "content-type": type, "cache-control": "no-store", ...guards }).end(body);
    };
    // A web page could otherwise reach this server by pointing a name of its own at 127.0.0.1.
    if (
      !new RegExp(`^(127\\.0\\.0\\.1|localhost)(:${request.socket.localPort})?$`, "i").test(
        request.headers.host ?? "",
      )
    )
      return send(403, "text/plain", "Forbidden");
    if (request.method !== "GET" && request.method !== "HEAD")
      return send(405, "text/plain", "Method not allowed");
    const stopper = new AbortController();
    response.on("close", () => stopper.abort());
    try {
      const answer = await answerTo(new URL(`http://127.0.0.1${request.url}`), viewer, page, stopper.signal);
      send(answer ? 200 : 404, ...(answer ?? (["text/plain", "Not found"] as const)));
    } catch (error) {
      send(500, "text/plain", messageOf(error));
    }
  };
  const server = createServer(handle);
  const drop = (): Promise<void> => engineOf(binder).dropScratch(viewer.tiles.stored.from);
  await once(server.listen(options.port ?? 0, "127.0.0.1"), "listening").catch(async (error: unknown) => {
    await drop();
    throw invalidArgument(
      `The port ${options.port} cannot be used: ${messageOf(error)}.`,
      "Give another, or leave port out.",
      options.port,
    );
  });
  const close = async (): Promise<void> => {
    await new Promise((resolve) => server.close(resolve).closeAllConnections());
    await drop();
  };
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, close };
}
