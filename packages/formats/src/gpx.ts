// The engine's GDAL ignores the zones of times, and leaves extensions out.
import {
  check,
  checkEncoding,
  chooseLayer,
  eachFile,
  type Geometry,
  type Position,
  type Reader,
  RowLoader,
  show,
  unreadable,
  WGS84,
} from "@pintail/core";
import { notA } from "./gdal/driver.ts";
import { visitXml } from "./xml.ts";

const options = { layer: check.text, encoding: checkEncoding };

/** The element that makes a row of each layer. */
const LAYERS: Readonly<Record<string, string>> = {
  waypoints: "wpt",
  routes: "rte",
  tracks: "trk",
  route_points: "rtept",
  track_points: "trkpt",
};
const TEXT = /^(name|cmt|desc|src|sym|type|fix|text)$/;

async function layersOf(file: string, how?: Parameters<typeof visitXml>[2]): Promise<string[]> {
  const seen = new Set<string>();
  await visitXml(file, { open: (name) => void seen.add(name) }, how);
  if (!seen.has("gpx")) throw notA(file, "GPX file");
  const found = Object.keys(LAYERS).filter((layer) => seen.has(LAYERS[layer] as string));
  return found.length > 0 ? found : ["waypoints"];
}

function typedValue(name: string, text: string): unknown {
  if (name !== "time") return TEXT.test(name) || !/^-?\d+(\.\d+)?$/.test(text) ? text : Number(text);
  const time = new Date(/T[\d:.]+$/.test(text) ? `${text}Z` : text);
  return Number.isNaN(time.getTime()) ? text : time;
}

export const gpxReader: Reader<typeof options> = {
  options,
  layers: (file) => layersOf(file),
  open: eachFile(async (file, engine, given) => {
    const all = await layersOf(file, given);
    const wanted = LAYERS[
      chooseLayer(
        file,
        all,
        given.layer,
        all.filter((layer) => !layer.endsWith("_points")),
      ) as string
    ] as string;
    const loader = new RowLoader(engine);
    loader.setGeometry(null);
    const counts = { rte: -1, trk: -1, trkseg: -1 };
    let lines: Position[][] | undefined;
    let [lastOpened, isInPoint, isFull] = ["", false, false];
    const open = (name: string, { lon = "", lat = "" }: Readonly<Record<string, string>>): void => {
      lastOpened = name;
      if (name === "trk") counts.trkseg = -1;
      if (name === "rte" || name === "trk" || name === "trkseg") counts[name]++;
      if (name === wanted) lines = name === "trk" ? [] : [[]];
      if (name === "trkseg") lines?.push([]);
      if (!lines || !/^(wpt|rtept|trkpt)$/.test(name)) return;
      const position = [lon, lat].map((digits) => (digits.trim() === "" ? NaN : Number(digits)));
      if (!position.every(Number.isFinite))
        throw unreadable(file, `a point is at ${show(lon)}, ${show(lat)}.`);
      if (lines.length === 0) lines.push([]);
      lines.at(-1)?.push(position);
      isInPoint = name !== wanted;
      if (wanted === "rtept") loader.set("route_fid", counts.rte);
      if (wanted !== "trkpt") return;
      loader.set("track_fid", counts.trk);
      loader.set("track_seg_id", counts.trkseg);
    };
    const close = (name: string, text: string): void => {
      if (!lines) return;
      if (name === wanted) {
        const [first = []] = lines;
        const shape: Geometry =
          name === "trk"
            ? { type: "MultiLineString", coordinates: lines }
            : name === "rte"
              ? { type: "LineString", coordinates: first }
              : { type: "Point", coordinates: first[0] ?? [] };
        loader.setGeometry(shape);
        isFull = loader.endRow();
        lines = undefined;
      } else if (/^(rtept|trkpt)$/.test(name)) isInPoint = false;
      else if (!isInPoint && name === lastOpened && text.trim() !== "")
        loader.set(name, typedValue(name, text.trim()));
    };
    // The loader can only be emptied between rows.
    const pause = async (): Promise<void> => {
      if (isFull && !lines) await loader.flush();
    };
    await visitXml(file, { open, close, pause }, given);
    return loader.finish(WGS84);
  }),
};
