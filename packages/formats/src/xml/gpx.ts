// The engine's GDAL ignores the zones of times, and leaves extensions out.
import { type Checked, check, show } from "@pintail/base";
import { type SourceTable, WGS84 } from "@pintail/core";
import { type Engine, RowLoader } from "@pintail/duckdb";
import {
  type CommonReadOptions,
  checkEncoding,
  chooseLayer,
  eachFile,
  isoTime,
  notA,
  type Reader,
  unreadable,
} from "@pintail/io";
import type { Geometry, Position } from "geojson";
import { extendedKey, withExtendedNames, withGuessedTypes } from "./columns.ts";
import { visitXml, type XmlVisitor } from "./visit.ts";

const options = { layer: check.text, encoding: checkEncoding };

type Options = Partial<Checked<typeof options>> & CommonReadOptions;

/** The path of the element that makes a row of each layer. */
const LAYERS: Readonly<Record<string, string>> = {
  waypoints: "/gpx/wpt",
  routes: "/gpx/rte",
  tracks: "/gpx/trk",
  route_points: "/gpx/rte/rtept",
  track_points: "/gpx/trk/trkseg/trkpt",
};
const POINT = /^\/gpx\/(wpt|rte\/rtept|trk\/trkseg\/trkpt)$/;
/** The fields that GPX defines. An extension never takes one of these names. */
const FIELDS = [
  ...["name", "cmt", "desc", "src", "sym", "type", "fix", "url", "urlname", "time"],
  ...["ele", "magvar", "geoidheight", "sat", "hdop", "vdop", "pdop", "ageofdgpsdata", "dgpsid", "number"],
];
const NUMERIC = [...FIELDS.slice(FIELDS.indexOf("ele")), "course", "speed"];
/** The columns for the parts of a link. */
const LINK: Readonly<Record<string, string>> = {
  "/link": "link",
  "/link/text": "text",
  "/link/type": "link_type",
};

interface PathVisitor extends Pick<XmlVisitor, "pause"> {
  open(path: string, attributes: Readonly<Record<string, string>>): void;
  /** `text` is undefined if the element holds others. */
  close?(path: string, text: string | undefined): void;
}

/** Walks by paths such as /gpx/wpt/name. A step that is not GPX's own has its namespace before it, in braces. */
function visitGpx(file: string, visitor: PathVisitor, how?: Parameters<typeof visitXml>[2]): Promise<void> {
  const paths = [""];
  let [rootSpace, isLeaf] = ["", false];
  const open: XmlVisitor["open"] = (name, attributes, space) => {
    if (paths.length === 1 && name !== "gpx") throw notA(file, "GPX file");
    if (paths.length === 1) rootSpace = space;
    const isOwn = space === rootSpace || space === "" || /topografix\.com\/GPX\/1\/\d\/?$/i.test(space);
    paths.push(`${paths.at(-1)}/${isOwn ? "" : `{${space.replaceAll("/", " ")}}`}${name}`);
    isLeaf = true;
    visitor.open(paths.at(-1) as string, attributes);
  };
  const close = (_: string, text: string): void => {
    const path = paths.pop() as string;
    visitor.close?.(path, isLeaf ? text.trim() : undefined);
    isLeaf = false;
  };
  return visitXml(file, { open, close, pause: visitor.pause }, how);
}

async function layersOf(file: string, how?: Parameters<typeof visitXml>[2]): Promise<string[]> {
  const seen = new Set<string>();
  await visitGpx(file, { open: (path) => void seen.add(path) }, how);
  const found = Object.keys(LAYERS).filter((layer) => seen.has(LAYERS[layer] as string));
  return found.length > 0 ? found : ["waypoints"];
}

/** Text that does not fit the field's type stays text. */
function fieldValue(name: string, text: string): unknown {
  if (name === "time") return isoTime(text) ?? text;
  return NUMERIC.includes(name) && /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : text;
}

function shapeOf(layer: string, lines: Position[][]): Geometry {
  const [first = []] = lines;
  if (layer === "tracks") return { type: "MultiLineString", coordinates: lines };
  return layer === "routes"
    ? { type: "LineString", coordinates: first }
    : { type: "Point", coordinates: first[0] ?? [] };
}

async function readFile(file: string, engine: Engine, given: Options): Promise<SourceTable> {
  const all = await layersOf(file, given);
  const likely = all.filter((one) => !one.endsWith("_points"));
  const layer = chooseLayer(file, all, given.layer, likely) as string;
  const wanted = LAYERS[layer] as string;
  const loader = new RowLoader(engine);
  loader.setGeometry(null);
  const counts = { route: -1, track: -1, segment: -1 };
  const repeats = new Map<string, number>();
  let lines: Position[][] | undefined;
  let [isFull, hasPointFields] = [false, false];

  const countOf = (key: string): number => {
    repeats.set(key, (repeats.get(key) ?? 0) + 1);
    return repeats.get(key) as number;
  };
  /** `inner` is the path below the row's element. */
  const setField = (inner: string, text: string): void => {
    // Devices put one field under several versions of their namespace.
    const path = inner.replace(/\{.*?\}/g, "");
    const name = LINK[inner] ?? path.slice(path.lastIndexOf("/") + 1);
    const isOwn =
      inner in LINK || (inner === `/${name}` && (FIELDS.includes(name) || NUMERIC.includes(name)));
    if (isOwn && countOf(name) === 1)
      loader.set(name, given.types?.has(name) ? text : fieldValue(name, text));
    else loader.set(extendedKey(name, `${path} ${countOf(path)}`), text);
  };
  const open: PathVisitor["open"] = (path, { lon = "", lat = "", href }) => {
    if (path === "/gpx/rte") counts.route++;
    else if (path === "/gpx/trk") [counts.track, counts.segment] = [counts.track + 1, -1];
    else if (path === "/gpx/trk/trkseg") {
      counts.segment++;
      lines?.push([]);
    }
    if (path === wanted) lines = layer === "tracks" ? [] : [[]];
    if (href !== undefined && path === `${wanted}/link`) setField("/link", href);
    if (!lines || !POINT.test(path)) return;
    const position = [lon, lat].map((digits) => (digits.trim() === "" ? NaN : Number(digits)));
    if (!position.every(Number.isFinite)) throw unreadable(file, `a point is at ${show(lon)}, ${show(lat)}.`);
    lines.at(-1)?.push(position);
    if (layer === "route_points") loader.set("route_fid", counts.route);
    if (layer !== "track_points") return;
    loader.set("track_fid", counts.track);
    loader.set("track_seg_id", counts.segment);
  };
  const close: PathVisitor["close"] = (path, text) => {
    if (!lines) return;
    if (path === wanted) {
      loader.setGeometry(shapeOf(layer, lines));
      isFull = loader.endRow();
      lines = undefined;
      repeats.clear();
    } else if (text) {
      const inner = path.slice(wanted.length);
      if (/^\/(rtept|trkseg)\//.test(inner)) hasPointFields = true;
      else setField(inner, text);
    }
  };
  // The loader can only be emptied between rows.
  const pause = async (): Promise<void> => {
    if (isFull && !lines) await loader.flush();
  };
  await visitGpx(file, { open, close, pause }, given);
  const table = await loader.finish(WGS84);
  const message = `The ${layer} of ${show(file)} are read without their points' times, heights and other fields. The layer "${layer.slice(0, -1)}_points" has them.`;
  return hasPointFields
    ? { ...table, warnings: [...(table.warnings ?? []), { code: "VALUES_LOST", message }] }
    : table;
}

export const gpxReader: Reader<typeof options> = {
  options,
  layers: (file) => layersOf(file),
  async open(files, engine, given) {
    const { tables, extended } = withExtendedNames(await eachFile(readFile)(files, engine, given), FIELDS);
    return withGuessedTypes(tables, extended, given.types, engine);
  },
};
