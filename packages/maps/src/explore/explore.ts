// The server of explore(): the page, its files, and the tiles, legends and rows of its tables.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { invalidArgument, messageOf, Warnings } from "@pintail/base";
import type { Binder, Frame } from "@pintail/core";
import { ASSETS, assetText } from "./assets.ts";
import { colouringOf, type Options, pageOf, type Viewer, viewerOf } from "./viewer.ts";

export { standalonePage } from "./standalone.ts";

type Answer = readonly [type: string, body: string | Uint8Array];

/** What only the page can know. It names one, and can put no words of its own in the terminal. */
const TROUBLES = new Map([
  ["trouble/basemap", "The basemap did not load, so the map shows plain countries. Check its URL."],
  ["trouble/webgl", "The browser has no WebGL, so it cannot draw the map. Use another, or plot()."],
]);

const json = (value: unknown): Answer | undefined =>
  value === undefined ? undefined : ["application/json", JSON.stringify(value)];

/** The tiles, legends and rows of the layer that the query names, which is the first by default. */
async function answerFor(
  { pathname, searchParams }: URL,
  viewer: Viewer,
  signal: AbortSignal,
): Promise<Answer | undefined> {
  const [, kind, ...numbers] =
    /^\/(row|legend|tiles)\/(-1|\d{1,15})(?:\/(\d{1,8})\/(\d{1,8}))?$/.exec(pathname) ?? [];
  const [first, x, y] = numbers.map(Number) as [number, number, number];
  const place = Number(searchParams.get("layer") ?? 0);
  const [layer, tiles] = [viewer.layers[place], viewer.tiles[place]];
  if (!layer || !tiles) return undefined;
  if (kind === "row") return json(await layer.row(first));
  if (kind === "legend")
    return json([-1, ...layer.shown].includes(first) ? await colouringOf(layer, first) : undefined);
  if (kind !== "tiles" || !(first >= 0 && first <= 24 && x < 2 ** first && y < 2 ** first)) return undefined;
  const column = layer.shown.find((at) => String(at) === searchParams.get("column")) ?? -1;
  return ["application/vnd.mapbox-vector-tile", await tiles.tile(first, x, y, column, { signal })];
}

function handlerOf(
  viewer: Viewer,
  page: string,
): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  const elsewhere = viewer.options.basemap ? " https: http:" : "";
  const policy = [
    "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; worker-src blob:",
    `img-src data: blob:${elsewhere}; connect-src 'self'${elsewhere}; frame-ancestors 'none'`,
  ].join("; ");
  const guards = {
    "content-security-policy": policy,
    "x-content-type-options": "nosniff",
    "cross-origin-resource-policy": "same-origin",
  };
  const warnings = new Warnings();
  const answerTo = async (url: URL, signal: AbortSignal): Promise<Answer | undefined> => {
    const name = url.pathname.slice(1);
    const [asset, trouble] = [ASSETS.find((one) => one === name), TROUBLES.get(name)];
    if (name === "") return ["text/html; charset=utf-8", page];
    if (asset)
      return [`text/${asset.endsWith("js") ? "javascript" : "css"}; charset=utf-8`, assetText(asset)];
    if (trouble) warnings.add({ code: "MAP_FAILED", message: trouble });
    return trouble ? ["text/plain", trouble] : answerFor(url, viewer, signal);
  };
  return async (request, response) => {
    const send = (status: number, [type, body]: Answer): void =>
      void response
        .writeHead(status, { "content-type": type, "cache-control": "no-store", ...guards })
        .end(body);
    // A web page could otherwise reach this server by pointing a name of its own at 127.0.0.1.
    const ownHost = new RegExp(`^(127\\.0\\.0\\.1|localhost)(:${request.socket.localPort})?$`, "i");
    if (!ownHost.test(request.headers.host ?? "")) return send(403, ["text/plain", "Forbidden"]);
    if (request.method !== "GET" && request.method !== "HEAD")
      return send(405, ["text/plain", "Method not allowed"]);
    const stopper = new AbortController();
    response.on("close", () => stopper.abort());
    try {
      const answer = await answerTo(new URL(`http://127.0.0.1${request.url}`), stopper.signal);
      send(answer ? 200 : 404, answer ?? ["text/plain", "Not found"]);
    } catch (error) {
      const message = `Part of the map could not be drawn. ${messageOf(error)}`;
      // The page gives up on tiles that it has moved away from.
      if (!stopper.signal.aborted) warnings.add({ code: "MAP_FAILED", message });
      send(500, ["text/plain; charset=utf-8", message]);
    }
  };
}

export function openInBrowser(url: string): void {
  const command =
    process.platform === "darwin" ? "open" : process.platform === "win32" ? "explorer" : "xdg-open";
  // Without a browser, the caller still has the address.
  spawn(command, [url], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}

export async function serve(
  table: Frame,
  binder: Binder,
  options: Options,
): Promise<{ url: string; close(): Promise<void> }> {
  const viewer = await viewerOf(table, binder, options);
  const page = await pageOf(viewer, (name) =>
    name.endsWith("js") ? `<script src="${name}"></script>` : `<link rel="stylesheet" href="${name}">`,
  );
  const server = createServer(handlerOf(viewer, page));
  const drop = (): Promise<unknown> => Promise.all(viewer.layers.map((layer) => layer.drop()));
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
